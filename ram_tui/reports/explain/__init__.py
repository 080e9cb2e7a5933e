"""How a number came about, read off the model's own equations.

`steps` reduces a quantity's tree to the branches that a case takes, `reasons` says why they were taken, `formula`
prints what is left, and `pages` lays it out.
"""

from ram_tui.reports.explain.pages import explain

__all__ = ["explain"]
