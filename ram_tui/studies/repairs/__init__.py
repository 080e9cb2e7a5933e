"""Repair times drawn at random, for `ram method repair-times` and for the fleet simulation."""
