"""Sweeps: a grid or a list of cases."""
