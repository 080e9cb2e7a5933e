"""The simulation's defaults, which the command's help shows without loading SciPy."""

DEFAULT_SPREAD = "electronics"
DEFAULT_MISSIONS = 20_000
DEFAULT_SEED = 1996
