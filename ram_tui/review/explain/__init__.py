"""How a number came about, read off the model's own equations.

`steps` reduces a quantity's tree to the branches that a case takes, `formula` prints what is left, `derivation` finds
sources and doubts, `wording` and `tables` put them into words, and `pages` lays them out for people and for programs.
"""

from ram_tui.review.explain.pages import explain

__all__ = ["explain"]
