"""A quantity has one equation number, and `OTHER_EQUATIONS` mends it by branch. Neither may drift from the other."""

from ram_tui.model import driver  # noqa: F401 (importing the driver declares every quantity)
from ram_tui.model.machinery.expressions import Apply, Input, Reduce, Shared, Where
from ram_tui.model.machinery.notation import QUANTITIES, Quantity, staffed_by_team
from ram_tui.review.explain.steps import OTHER_EQUATIONS

MILESTONES = ["reliability", *(f"reliability_at_{key}" for key in ("launch", "boost", "orbit", "reentry"))]

# Every numbered quantity that has several formulas, or whose one formula is not the manual's, with the number that
# each formula has in chapter 2. A new branch fails the test until it has been looked up and entered here.
BRANCHES = {
    **{name: [15, 15, 14] for name in MILESTONES},
    "spares": [34, 35],
    "orbit_integral": [9, 9],
    "unit_actions": [None, 4],
    "critical_mtbm": [None, 10],
    "mtbm": [None],
    "fleet_size": [41, 41],
    "schedule_fleet_size": [41, 41],
    "predicted_scheduled_manhours": [None, 22],
    "unscaled_scheduled_manhours": [None],
}


def formulas(node):
    if isinstance(node, Where) and node.parts[0] is staffed_by_team:
        return formulas(node.parts[2])
    if isinstance(node, Where):
        return [formula for branch in node.parts[1:] for formula in formulas(branch)]
    if type(node) is Shared:
        return formulas(node.parts[0])
    return [node] if isinstance(node, Apply | Reduce) else []


def words(node):
    if isinstance(node, Quantity | Input):
        return {node.name if isinstance(node, Quantity) else node.field.name}
    parts = node.parts[1:] if isinstance(node, Where) else node.parts
    return ({node.symbol} if isinstance(node, Apply) else set()).union(*map(words, parts))


def test_each_formula_has_the_number_that_was_looked_up_and_each_exception_is_used():
    found, used = {}, set()
    for quantity in QUANTITIES.values():
        if quantity.equation in (None, 1):
            continue
        numbers = []
        for formula in formulas(quantity.expr):
            keys = {(quantity.equation, word) for word in words(formula)} & OTHER_EQUATIONS.keys()
            assert len(keys) <= 1, quantity.name
            used |= keys
            numbers.append(OTHER_EQUATIONS[keys.pop()] if keys else quantity.equation)
        if numbers not in ([], [quantity.equation]):
            found[quantity.name] = numbers
    assert found == BRANCHES
    assert used == set(OTHER_EQUATIONS)
