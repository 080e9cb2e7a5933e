"""The steps of the 1996 DRIVER, with one module for each subject."""
