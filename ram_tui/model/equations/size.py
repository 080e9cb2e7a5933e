"""The vehicle's dimensions, as the equations take them."""

from ram_tui.model.machinery.expressions import Expr
from ram_tui.model.machinery.notation import corrected, given, result, step, where


@result("Length plus wing span", "ft", legacy="X2")
def length_plus_span() -> Expr:
    return given.length + given.wing_span


@step("Length, as the 1996 equations take it", "ft", legacy="X(2)")
def listed_length() -> Expr:
    """The newer equations take the length alone, where the older ones take length plus span."""
    return where(corrected("length_plus_span"), length_plus_span, given.length)
