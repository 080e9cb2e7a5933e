"""The refit: equations fitted anew to the aircraft records, and how far they miss them."""
