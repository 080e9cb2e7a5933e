"""How the studies' commands end."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ram_tui.cli.output import Format, show, warn
from ram_tui.errors import InputError
from ram_tui.files.text import printable
from ram_tui.reports.document import Chart
from ram_tui.reports.image import check_image, write_image
from ram_tui.reports.json import to_data
from ram_tui.reports.xlsx import write_xlsx
from ram_tui.studies.sweep_files import require_different

if TYPE_CHECKING:
    from ram_tui.studies.answer import Answer


def check_files(*others: Path | None, plot: Path | None) -> None:
    """Refuse, before the work starts, a plot that cannot be drawn or one file that would overwrite another."""
    require_different(*others, plot)
    if plot:
        check_image(plot)


def show_json(data: Mapping[str, Any]) -> None:
    for warning in data["warnings"]:
        warn(warning)
    print(json.dumps(data, indent=2, allow_nan=False))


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
            write_xlsx(xlsx, [document])
        if plot:
            write_image(plot, [part for part in document.parts if isinstance(part, Chart)])
