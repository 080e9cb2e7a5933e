"""How a number came about, read off the model's own equations.

`steps` reduces a quantity's tree to the branches that a case takes, `reasons` says why they were taken, `formula`
prints what is left, `derivation` finds sources and doubts, and `pages` and `data` lay it out for people
and for programs.
"""

from ram_tui.review.explain.pages import explain

__all__ = ["explain"]
