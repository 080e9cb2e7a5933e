"""Repair-time distributions (Dietz, AFIT/GOR/OS/85D-3, 1985), fits to recorded times, and simulated turn time."""

# The defaults of the simulation stand here, so that the help can show them without loading SciPy.
DEFAULT_SPREAD = "electronics"
DEFAULT_MISSIONS = 20_000
DEFAULT_SEED = 1996
