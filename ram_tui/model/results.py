"""Everything that the model computes for a case."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ram_tui.errors import InputError, suggestion
from ram_tui.model.equations.parametric import SUMMARY
from ram_tui.model.equations.weights import active
from ram_tui.model.inputs.case import ByName, Case, batch_size
from ram_tui.model.inputs.fields import FIELDS, Range, member_of
from ram_tui.model.inputs.python_values import described
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.machinery.evaluation import Evaluation, pieces
from ram_tui.model.machinery.expressions import Input, Value
from ram_tui.model.machinery.notation import QUANTITIES, Quantity, given


def lookup(name: str) -> tuple[Quantity | Input, int | None]:
    """The quantity or numeric input that a name refers to, and the position of the member after its dot."""
    if not isinstance(name, str):
        raise InputError(f'A result is named by text, such as "manpower" or "spares.tiles", not by {described(name)}.')
    stem, dot, key = name.strip().lower().partition(".")
    node: Quantity | Input
    if stem in QUANTITIES:
        node = QUANTITIES[stem]
    elif stem in FIELDS and isinstance(FIELDS[stem].allowed, Range) and FIELDS[stem].default is not None:
        node = getattr(given, stem)
    else:
        public = (quantity.name for quantity in QUANTITIES.values() if quantity.public)
        hint = suggestion(stem, public) or " `ram fields` lists them."
        raise InputError(f"There is no result called {name[:80]!a}.{hint}")
    if not dot:
        return node, None
    key = member_of(name, node.axis, key)
    assert node.axis is not None
    return node, node.axis.index[key]


def require_member(name: str, node: Quantity | Input, member: int | None) -> None:
    """Refuse a whole table where one number is needed."""
    if node.axis and member is None:
        raise InputError(f"{name} has a value for each {node.axis.noun}: name one, as {name}.{node.axis.keys[0]}.")


def shown(evaluation: Evaluation, node: Quantity | Input, member: int | None = None) -> Value:
    """A node's value as users see it: a deleted subsystem has no actions or hours, and a reliability of 1."""
    value = evaluation(node, member)
    if isinstance(node, Quantity) and node.axis is SUBSYSTEMS and node.if_deleted is not None:
        return np.where(evaluation(active, member), value, node.if_deleted)
    return value


def _value(evaluation: Evaluation, name: str) -> Any:
    value, size = np.array(shown(evaluation, *lookup(name)), dtype=float), batch_size(evaluation.case)
    if value.ndim:
        return value
    return float(value) if size is None else np.full(size, value)


class Results(ByName):
    """The results of a case, under the names of `ram fields`.

    `results["mission_reliability"]` and `results["spares.wing_group"]` are numbers, or arrays with one number for each
    case of a batch. `results["spares"]` has one row for each subsystem. An input's name gives the value that was used.

    It reads as a mapping from the name of each result to its value.
    """

    # A mapping would compare every value, and have no hash.
    __eq__, __hash__ = object.__eq__, object.__hash__

    def __init__(self, evaluation: Evaluation) -> None:
        self._evaluation = evaluation

    @property
    def case(self) -> Case:
        return self._evaluation.case

    def __getitem__(self, name: str) -> Any:
        return self._values([name])[0]

    def __iter__(self) -> Iterator[str]:
        return (name for name, quantity in QUANTITIES.items() if quantity.public)

    def _values(self, names: Sequence[str]) -> list[Any]:
        parts = [[_value(piece, name) for name in names] for _, piece in pieces(self._evaluation)]
        return parts[0] if len(parts) == 1 else [np.concatenate(one, axis=-1) for one in zip(*parts, strict=True)]

    @property
    def summary(self) -> dict[str, Any]:
        """The eleven main results, which are those of a .PAR record."""
        return dict(zip(SUMMARY, self._values(SUMMARY), strict=True))

    def __repr__(self) -> str:
        return f"Results({self.summary})"


def evaluation_of(results: Results) -> Evaluation:
    """The value of every equation behind some results. Explanations and warnings read it."""
    return results._evaluation
