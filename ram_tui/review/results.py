"""`run` and `Results` of the Python API: the model's, with warnings, a pandas table and a display for Jupyter."""

from functools import cached_property

import numpy as np

from ram_tui.caveats import in_python
from ram_tui.errors import InputError
from ram_tui.model import driver, results
from ram_tui.model.equations.parametric import HEADLINES
from ram_tui.model.inputs.basis import basis_name, staffing_sentence
from ram_tui.model.inputs.case import Case, batch_size, part_of, subsystem_names
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.labels import named, subsystem_labels, unit_words, with_unit
from ram_tui.model.machinery.evaluation import Evaluation
from ram_tui.model.results import evaluation_of
from ram_tui.reports.document import Chart, Column, Document, Part, Series, Table
from ram_tui.reports.notebook import Frame, frame
from ram_tui.review.contributions import contributions
from ram_tui.review.warnings import warnings_of
from ram_tui.words import Figure, counted, listed, value_words

MAX_FRAME = 25_000_000
"""The most numbers in a frame of results."""

_CASES_SHOWN, _INPUTS_SHOWN, _SUBSYSTEMS_SHOWN = 40, 4, 8
_CHARTED = {"mission_reliability": "critical failures", "total_manhours": "manhours"}


class Results(results.Results):
    __doc__ = results.Results.__doc__

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """The warnings on these results, the most important first. They are found when first asked for."""
        return tuple(map(in_python, warnings_of(self)))

    def to_frame(self) -> Frame:
        """A pandas DataFrame with a row for each subsystem, and a column for each result that subsystems have.

        A deleted subsystem keeps its row, with `active` 0. A batch has the rows of each case, counted from 0.
        """
        names = [quantity.name for quantity in driver.PUBLIC if quantity.axis is SUBSYSTEMS]
        size = batch_size(self.case)
        if (size or 1) * len(SUBSYSTEMS) * len(names) > MAX_FRAME:
            raise InputError(
                f"A frame of results holds at most {counted(MAX_FRAME // len(SUBSYSTEMS) // len(names))}, not {size:,}."
                ' Take the results that you need, as in results["spares"] or results.summary.'
            )
        labels = {"subsystem": SUBSYSTEMS.keys * (size or 1), "name": subsystem_names(self.case) * (size or 1)}
        columns = labels | {name: values.T.ravel() for name, values in zip(names, self._values(names), strict=True)}
        if size is None:
            return frame(columns, "subsystem")
        return frame({"case": np.arange(size).repeat(len(SUBSYSTEMS)), **columns}, "case", "subsystem")

    def _repr_html_(self) -> str:
        from ram_tui.reports.notebook import to_notebook

        size = batch_size(self.case)
        title = "Results" if size is None else f"Results of {counted(size)}"
        parts = _one_vehicle(self) if size is None else _batch(self, size)
        return to_notebook(Document(title, [_basis(self.case), *parts], self.warnings))


def _basis(case: Case) -> str:
    if any(np.ndim(switch) for switch in (case["refit"], *case["corrected"])):
        return f"The basis is among the inputs of the batch.{staffing_sentence(case)}"
    return f"Basis: {basis_name(case)}.{staffing_sentence(case)}"


def _one_vehicle(found: Results) -> list[Part]:
    """The main results, and the subsystems with the largest shares of the risk and the work."""
    rows = [(named(name), value, unit_words(name)) for name, value in found.summary.items()]
    parts: list[Part] = [Table("", [Column("Result"), Column("Value"), Column("Unit")], rows)]
    labels = subsystem_labels(found.case)
    for name, words in _CHARTED.items():
        if top := contributions(found, name)[:_SUBSYSTEMS_SHOWN]:
            bars = Series(words, [labels[it.key] for it in top], [100 * it.share for it in top], "bars")
            parts.append(Chart(f"The subsystems with the most {words}", "Subsystem", "Share (%)", [bars]))
    return parts


def _batch(found: Results, size: int) -> list[Part]:
    """A row for each of the first cases: the first inputs that differ among them, and the headline results."""
    shown = min(size, _CASES_SHOWN)
    first = Results(Evaluation(part_of(found.case, slice(shown))))
    varied = [name for name, value in first.case.items() if np.ndim(value)]
    inputs = {name: first.case[name] for name in varied[:_INPUTS_SHOWN]}
    values = {name: first[name] for name in HEADLINES}
    columns = [Column("Case"), *(Column(with_unit(name)) for name in (*inputs, *values))]
    cells = [[Figure(value, value_words(name, value)) for value in column] for name, column in inputs.items()]
    rows = list(zip(range(shown), *cells, *values.values(), strict=True))
    notes = [f"The first {shown} cases are shown. results.summary has them all."] if shown < size else []
    if len(varied) > _INPUTS_SHOWN:
        notes.append(f"Also varied: {listed(varied[_INPUTS_SHOWN:])}.")
    return [Table("", columns, rows, notes=notes)]


def run(case: Case) -> Results:
    """Compute every result of a case.

    Args:
        case: One vehicle, or a batch of them.

    Returns:
        The results, by the names and in the units that `ram fields` lists. For a batch each is an array, with one
        number for each case.

    Raises:
        InputError: If the case, or any case of a batch, has no answer.
    """
    return Results(evaluation_of(driver.run(case)))
