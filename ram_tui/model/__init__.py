"""The 1996 equations, on NumPy arrays."""
