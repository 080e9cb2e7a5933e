"""How the studies' commands end."""

import json
import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ram_tui.cli.output import Format, show, warn
from ram_tui.cli.said import said
from ram_tui.errors import InputError
from ram_tui.files.text import printable
from ram_tui.reports.document import Chart
from ram_tui.reports.image import check_image, write_image
from ram_tui.reports.json import to_data
from ram_tui.reports.xlsx import write_xlsx
from ram_tui.studies.sweep_files import require_different

if TYPE_CHECKING:
    from ram_tui.studies.answer import Answer

_CASE_SUFFIXES = (".dat", ".toml")


def check_files(
    read: Sequence[Path | None], *reports: Path | None, plot: Path | None, case: Path | None = None
) -> None:
    """Refuse, before the work starts, a file that could not be written or that would overwrite another.

    Only a solver's `case` may take the place of the case that was read.
    """
    require_different(*read, *reports, plot)
    require_different(case, *reports, plot)
    if plot:
        check_image(plot)
    if case and case.suffix.lower() not in _CASE_SUFFIXES:
        raise InputError(f"Cannot write {printable(str(case))}: the name of a case must end in .DAT or .toml.")
    for path in filter(None, (*reports, plot, case)):
        if not os.path.exists(path.parent):
            raise InputError(f"Cannot write {printable(str(path))}: its folder does not exist.")
        if path is not case and path.suffix.lower() in _CASE_SUFFIXES and os.path.exists(path):
            raise InputError(f"Results would overwrite the case {printable(str(path))}. Choose another name.")


def show_json(data: Mapping[str, Any]) -> None:
    for warning in data["warnings"]:
        warn(warning)
    print(json.dumps({**data, "warnings": said()}, indent=2, allow_nan=False))


def show_answer(answer: "Answer", format: Format, case: Path | None, plot: Path | None, xlsx: Path | None) -> None:
    """Print a solver's answer and save its files. The case is saved only if it meets the target."""
    try:
        if format == "json":
            _show_answer_as_json(answer, plot, xlsx)
        else:
            show(answer._document(), format, plot=plot, xlsx=xlsx)
    finally:
        if case and answer.reached:
            from ram_tui.files.store import save

            for note in save(answer.case, case):
                warn(note)
    if case and not answer.reached:
        raise InputError(f"{printable(str(case))} is not saved, because the target is not reached.")


def _show_answer_as_json(answer: "Answer", plot: Path | None, xlsx: Path | None) -> None:
    document = answer._document()
    facts = {"reached": answer.reached, "message": answer.message, "changes": dict(answer.changes)}
    try:
        show_json({**facts, "summary": answer.results.summary, **to_data(document)})
    finally:
        if xlsx:
            write_xlsx(xlsx, [document.after(said())])
        if plot:
            write_image(plot, [part for part in document.parts if isinstance(part, Chart)])
