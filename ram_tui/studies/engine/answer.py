"""What a solver finds."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ram_tui.files.values import show_value
from ram_tui.model import frozen
from ram_tui.model.basis import has_every_correction
from ram_tui.model.case import Case
from ram_tui.model.driver import survey
from ram_tui.model.labels import unit_of
from ram_tui.model.parametric import HEADLINES
from ram_tui.reports.document import Chart, Column, Document, Table
from ram_tui.review.extrapolation import moved_outside
from ram_tui.review.results import Results
from ram_tui.review.warnings import answer_warnings
from ram_tui.studies.engine.study import Study, basis
from ram_tui.studies.engine.targets import Target


@dataclass(frozen=True, repr=False)
class Answer(Study):
    """Inputs that meet a target or, if `reached` is false, that come nearest to it."""

    reached: bool
    changes: Mapping[str, Any]
    """The inputs to set."""
    results: Results
    """Those of a plain run with these changes."""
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

    def _if_corrected(self) -> list[str]:
        """An answer that just meets its target may owe that to a slip of the 1996 program."""
        name = self._target.name
        corrected = float(survey(self.case, {"corrected": 1}, [name]).values[name][0])
        if has_every_correction(self.case) or not self._target.margin(corrected) < -1e-9 * abs(corrected):
            return []
        return [f"With every correction, this answer misses the target: {name} is then {show_value(corrected)}."]

    def _report(self) -> Document:
        names = dict.fromkeys([self._target.name, *HEADLINES])
        confirmed = Table(
            "Confirmed by a plain run" if self.reached else "The nearest to the target, by a plain run",
            [Column("Result"), Column("Unit"), Column("Now"), Column("With the changes")],
            [[name, unit_of(name), self._before[name], self.results[name]] for name in names],
        )
        missed = self._if_corrected() if self.reached else [f"The target {self._target} is not reached."]
        parts = [self.message, basis(self.case, self.changes), confirmed, *self._parts]
        outside = moved_outside(self._before, self.results, self.changes)
        held = frozen.not_following(self.case, self.changes)
        return Document(self._title, parts, [*missed, *held, *outside, *self._cautions, *answer_warnings(self.results)])
