"""Questions about how the equations hang together."""

from collections.abc import Iterator

from ram_tui.model.expressions import Expr, Input


def nodes_under(*roots: Expr) -> Iterator[Expr]:
    """Every node that these can depend on, themselves included, once each."""
    seen, waiting = set(roots), list(roots)
    while waiting:
        node = waiting.pop()
        yield node
        fresh = [part for part in dict.fromkeys(node.parts) if part not in seen]
        seen.update(fresh)
        waiting += fresh


def inputs_under(*roots: Expr) -> set[str]:
    """The names of the fields that these can depend on."""
    return {node.field.name for node in nodes_under(*roots) if isinstance(node, Input)}
