"""The answer of a solver (crews, allocate or solve): the inputs to set, and the results that they give."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ram_tui.caveats import by_importance
from ram_tui.model import frozen
from ram_tui.model.driver import survey
from ram_tui.model.equations.parametric import HEADLINES, SUMMARY
from ram_tui.model.inputs.basis import has_every_correction
from ram_tui.model.inputs.case import Case
from ram_tui.model.labels import amount_of, named, unit_words
from ram_tui.reports.document import Chart, Column, Document, Table
from ram_tui.reports.notebook import Frame, frame
from ram_tui.review.extrapolation import moved_outside
from ram_tui.review.results import Results
from ram_tui.review.warnings import answer_warnings
from ram_tui.studies.engine.names import nominal
from ram_tui.studies.engine.study import Study, basis
from ram_tui.studies.engine.targets import Target, round_near, target_words
from ram_tui.words import comparable_figures, digits_apart


@dataclass(frozen=True, repr=False)
class Answer(Study):
    """Inputs that meet a target or, if `reached` is false, that come nearest to it."""

    reached: bool
    changes: Mapping[str, Any]
    """The inputs to set."""
    results: Results
    """The results of running the case with these changes."""
    message: str
    """The answer in words. If the target is out of reach, this says what limits it."""
    _title: str
    _before: Results
    _target: Target
    _parts: Sequence[Table | Chart | str]
    _cautions: Sequence[str] = ()

    @property
    def case(self) -> Case:
        """The case with these changes."""
        return self.results.case

    def to_frame(self) -> Frame:
        """A pandas DataFrame with a row for the case as it is "now" and one for the "answer": inputs, then results."""
        names = dict.fromkeys([self._target.name, *SUMMARY])
        rows = [
            {"case": label, **{name: nominal(one, name) for name in self.changes}, **{it: one[it] for it in names}}
            for label, one in (("now", self._before), ("answer", self.results))
        ]
        return frame(rows, "case")

    def _if_corrected(self) -> list[str]:
        """A warning, if the answer meets its target only thanks to a slip of the 1996 program."""
        name = self._target.name
        corrected = float(survey(self.case, {"corrected": 1}, [name]).values[name][0])
        if has_every_correction(self.case) or not self._target.margin(corrected) < -1e-9 * abs(corrected):
            return []
        missed = amount_of(name, round_near(self._target, corrected).words)
        return [f"With every correction, this answer misses the target: it then gives {missed}."]

    def _report(self) -> Document:
        target = self._target
        pairs = {name: comparable_figures(self._before[name], self.results[name]) for name in [target.name, *HEADLINES]}
        pairs[target.name] = [
            round_near(target, value, digits_apart(pairs[target.name])) for value in pairs[target.name]
        ]
        confirmed = Table(
            "Confirmed by a plain run" if self.reached else "The nearest to the target, by a plain run",
            [Column("Result"), Column("Unit"), Column("Now"), Column("With the changes")],
            [[named(name), unit_words(name), *pair] for name, pair in pairs.items()],
        )
        missed = self._if_corrected() if self.reached else [f"The target is not reached: {target_words(target)}."]
        parts = [self.message, basis(self.case, self.changes), confirmed, *self._parts]
        outside = moved_outside(self._before, self.results, self.changes)
        held = frozen.not_following(self.case, self.changes)
        warnings = by_importance([*missed, *held, *outside, *self._cautions, *answer_warnings(self.results)])
        charts = [part for part in self._parts if isinstance(part, Chart)]
        return Document(self._title, parts, warnings, opening=[self.message, *charts[:1]])
