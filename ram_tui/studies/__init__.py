"""Trade studies: many runs of the one model."""
