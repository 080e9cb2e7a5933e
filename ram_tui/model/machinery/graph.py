"""Questions about how the equations hang together."""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache

from ram_tui.model.inputs.case import Case
from ram_tui.model.machinery.expressions import Expr, Input, Reduce, Shared, Table, Where
from ram_tui.model.machinery.notation import given, refit, staffed_by_team, staffed_by_workload


def nodes_under(*roots: Expr, case: Case | None = None) -> Iterator[Expr]:
    """Every node that these can depend on, themselves included, once each: on any basis, or on that of one case."""
    settled: dict[Expr, bool] = {}
    if case is not None:
        settled = {refit: case["refit"], staffed_by_workload: case["staffing"] == "workload"}
        settled[staffed_by_team] = case["staffing"] == "team"
        settled[given.loaded_unit_shortage] = case["loaded_unit_shortage"]
    seen, waiting = set(roots), list(roots)
    while waiting:
        node = waiting.pop()
        yield node
        parts = node.parts
        if isinstance(node, Where) and parts[0] in settled:
            parts = (parts[0], parts[1 if settled[parts[0]] else 2])
        fresh = [part for part in dict.fromkeys(parts) if part not in seen]
        seen.update(fresh)
        waiting += fresh


def inputs_under(*roots: Expr, case: Case | None = None) -> set[str]:
    """The names of the fields that these can depend on."""
    return {node.field.name for node in nodes_under(*roots, case=case) if isinstance(node, Input)}


@lru_cache(maxsize=8)
def used_once(*roots: Expr) -> frozenset[Expr]:
    """The shared nodes that computing these asks for just once (for each member), so that they need not be kept."""
    uses = Counter(roots * 2)
    # Each entry is a node, and whether it is reached once for each member of an axis.
    waiting = [(root, False) for root in roots]
    opened: set[Expr] = set()
    while waiting:
        node, repeated = waiting.pop()
        if isinstance(node, Shared):
            uses[node] += 2 if repeated and node.axis is None else 1
            if node in opened:
                continue
            opened.add(node)
            repeated = node.axis is not None
        elif isinstance(node, Table | Reduce):
            repeated = isinstance(node, Reduce)
        waiting += [(part, repeated) for part in node.parts if part.parts]
    return frozenset(node for node, count in uses.items() if count == 1)
