"""Named quantities: the table of results, and the steps on the way to them."""

from collections.abc import Callable
from typing import TypedDict, Unpack

from ram_tui.model.expressions import Expr, Operand, Shared, as_expr

QUANTITIES: dict[str, "Quantity"] = {}
"""Filled as the model's modules are imported, so each quantity comes after those that it is computed from."""


class Details(TypedDict, total=False):
    equation: int
    """Its number in chapter 2 of Ebeling, NASA-CR-203254."""
    legacy: str
    """Its variable in the 1996 program."""
    if_deleted: float | None
    """What is shown for a deleted subsystem: 0 unless stated; None shows the computed value."""
    public: bool
    """Whether `ram fields` lists it. A public name never changes."""


class Quantity(Shared):
    __slots__ = ("about", "equation", "if_deleted", "label", "legacy", "name", "public", "unit")

    def __init__(
        self, name: str, label: str, unit: str, expr: Operand, about: str = "", **details: Unpack[Details]
    ) -> None:
        assert name not in QUANTITIES, name
        super().__init__(as_expr(expr))
        self.name, self.label, self.unit, self.about = name, label, unit, " ".join(about.split())
        self.equation = details.get("equation")
        self.legacy = details.get("legacy", "")
        self.if_deleted = details.get("if_deleted", 0.0)
        self.public = details.get("public", False)
        QUANTITIES[name] = self

    @property
    def expr(self) -> Expr:
        return self.parts[0]


Declaration = Callable[[Callable[[], Operand]], Quantity]


def step(label: str, unit: str = "", **details: Unpack[Details]) -> Declaration:
    """Turn a function that returns an equation into the quantity of that name. Its docstring explains it to users."""
    return lambda equation: Quantity(equation.__name__, label, unit, equation(), equation.__doc__ or "", **details)


def result(label: str, unit: str = "", **details: Unpack[Details]) -> Declaration:
    """A step that users ask for by name."""
    details["public"] = True
    return step(label, unit, **details)
