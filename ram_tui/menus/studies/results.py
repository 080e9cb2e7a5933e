"""What can be done with a study's result: read it, save it, apply it."""

import os
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path

from ram_tui.errors import InputError
from ram_tui.files.saving import require_writable, write_text
from ram_tui.files.text import printable
from ram_tui.menus import asking, editing, filing
from ram_tui.menus.prompt import Dialogue, Message, Progress, Prompt, Task
from ram_tui.reports.csv import for_excel, to_csv
from ram_tui.reports.document import Chart, Document
from ram_tui.reports.image import write_image
from ram_tui.reports.text import to_text
from ram_tui.reports.xlsx import write_xlsx
from ram_tui.studies.engine.answer import Answer
from ram_tui.studies.engine.study import Study
from ram_tui.words import counted
from ram_tui.workspace import Workspace

Writer = Callable[[Path, Progress], object]


def report_writers(document: Document, charts: list[Chart] | None = None) -> dict[str, Writer]:
    charts = charts or [part for part in document.parts if isinstance(part, Chart)]
    text = to_text(document) + "".join(f"\nWarning: {warning}\n" for warning in document.warnings)
    return {
        ".xlsx": lambda path, _: write_xlsx(path, [document]),
        ".csv": lambda path, _: write_text(path, for_excel(to_csv([document]))),
        ".txt": lambda path, _: write_text(path, text),
        ".png": lambda path, _: write_image(path, charts),
        ".svg": lambda path, _: write_image(path, charts),
    }


def results_menu(
    workspace: Workspace,
    study: Study,
    title: str,
    writers: Mapping[str, Writer] | None = None,
    first: Mapping[str, asking.Action] | None = None,
    last: Mapping[str, asking.Action] | None = None,
) -> Dialogue[None]:
    document = study._document
    kind = title.partition(":")[0]
    yield from asking.show(document)
    actions: dict[str, asking.Action] = {
        **(first or {}),
        "SHOW THE RESULT AGAIN": partial(asking.show, document),
        "SAVE TO A FILE": partial(_save, workspace, kind, writers or report_writers(document)),
        **(last or {}),
    }
    notes = [study.message] if isinstance(study, Answer) else [document.title]
    yield from asking.menu(f"{kind} RESULT", actions, "go back", notes)


def _save(workspace: Workspace, kind: str, writers: Mapping[str, Writer]) -> Dialogue[None]:
    default = filing.path_for(workspace, f"-{kind.split()[0].lower()}{next(iter(writers))}").name
    return save_as(workspace, default, writers)


def save_as(workspace: Workspace, default: str, writers: Mapping[str, Writer]) -> Dialogue[None]:
    """Ask for the name of a file, and write it with the writer for its suffix."""
    endings = f"The name must end in {', '.join(writers)}"

    def read(line: str) -> Path:
        path = filing.typed_path(workspace, line)
        if path.suffix.lower() not in writers:
            raise InputError(endings.lower())
        require_writable(path)
        return path

    view = partial(filing.listing, workspace, "SAVE THE RESULT", tuple(writers), f"{endings}.")
    path = yield from asking.with_default(Prompt("File name", view, "text"), read, default)
    yield from write_file(path, writers[path.suffix.lower()], view)


def write_file(path: Path, write: Writer, view: asking.Viewer) -> Dialogue[None]:
    name = printable(path.name)
    if os.path.exists(path) and not (yield from asking.confirm(f"{name} exists. Overwrite it", view)):
        yield Message("Nothing is written.")
        return
    notes = yield Task(f"Writing {name}", partial(write, path))
    yield Message(f"Saved {name} in {printable(str(path.parent))}.")
    for note in notes or ():
        yield Message(note, "warning")


def answer_menu(workspace: Workspace, answer: Answer, title: str) -> Dialogue[None]:
    label = answer._document.title
    before = answer._before.case

    def apply() -> Dialogue[None]:
        if workspace.case == answer.case:
            yield Message("The open case has these values already.")
        elif workspace.case != before:
            raise InputError("The open case has changed since this answer was found. Run the study again.")
        elif (yield from editing.apply(workspace, label, lambda: answer.case)):
            yield Message(f"Applied: {counted(len(answer.changes), 'input')} changed, as one step that can be undone.")

    def undo() -> Dialogue[None]:
        if workspace.case != answer.case or answer.case == before:
            raise InputError("This answer is not the last change to the open case, so there is nothing to undo here.")
        yield Message(f"Undone: {workspace.undo()}.")

    what = "THE ANSWER" if answer.reached else "THE NEAREST VALUES, WHICH MISS THE TARGET,"
    return results_menu(workspace, answer, title, first={f"APPLY {what} TO THE OPEN CASE": apply, "UNDO THAT": undo})
