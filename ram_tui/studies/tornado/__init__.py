"""Sensitivity: every input moved alone, and ranked in a tornado chart."""
