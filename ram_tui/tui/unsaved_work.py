"""Unsaved work: keeping it on disk as it changes, asking about it on leaving, and recovering it at the next start."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path

from ram_tui.catalog import METHODS
from ram_tui.errors import InputError
from ram_tui.files.recovery import Journal, Orphan
from ram_tui.files.saving import write_text
from ram_tui.menus import asking, draft, filing, main
from ram_tui.menus.prompt import Dialogue, Item, Message, View
from ram_tui.model.inputs.case import Case
from ram_tui.tui.background import LatestJobThread
from ram_tui.tui.controller import Controller
from ram_tui.tui.display import DOS, LIGHT
from ram_tui.workspace import Workspace

_Work = tuple[Case, str, Path, dict[str, str]]
"""The case, its name, its folder and the unsaved drafts of companion methods."""
_Wanted = tuple[_Work | None, _Work | None]


def _at_risk(workspace: Workspace) -> _Wanted:
    """What each journal must hold. Answers that change the open case are kept as a part of it."""
    drafts = {method: unsaved.dumps() for method, unsaved in workspace.unsaved_drafts.items()}
    vehicle = draft.unfinished(workspace)
    if vehicle and not vehicle.is_new:
        return (vehicle.case, vehicle.name, workspace.folder, drafts), None
    open_case = (workspace.case, workspace.name, workspace.folder, drafts) if workspace.unsaved or drafts else None
    return open_case, (vehicle.case, vehicle.name, workspace.folder, {}) if vehicle else None


class Autosave:
    def __init__(self, state: Path, controller: Controller, on_failure: Callable[[str], object]) -> None:
        """Open the journal, and find earlier unsaved work. `on_failure` is called once, from another thread."""
        self._state, self._controller, self._on_failure = state, controller, on_failure
        self._journals, self._writer = (Journal(state), Journal(state)), LatestJobThread()
        """One for the open case, and one for a new vehicle that is still in the form."""
        self._kept: _Wanted = (None, None)
        self._failed = False
        controller.orphans = self._journals[0].orphans()
        with suppress(OSError):
            controller.theme = LIGHT if (state / "theme").read_bytes().strip() == LIGHT.encode() else DOS

    @property
    def holds_work(self) -> bool:
        """Whether the journal has unsaved work for the next start."""
        return any(self._kept) and not self._failed

    def keep(self) -> None:
        """Bring the journal up to date, without waiting for the disk."""
        wanted = (None, None) if self._controller.finished else _at_risk(self._controller.workspace)
        if wanted != self._kept or self._controller.recovered:
            self._kept = wanted
            self._writer.submit(partial(self._write, wanted, list(self._controller.recovered)))

    def close(self) -> None:
        """Close the journal. Unsaved work stays for the next start, unless the user chose to drop it."""
        self.keep()
        self._writer.wait()
        for journal in self._journals:
            journal.release()

    def keep_theme(self) -> None:
        with suppress(OSError, InputError):
            self._state.mkdir(parents=True, exist_ok=True)
            write_text(self._state / "theme", self._controller.theme)

    def _write(self, wanted: _Wanted, recovered: list[Orphan]) -> None:
        try:
            for journal, work in zip(self._journals, wanted, strict=True):
                if work:
                    journal.keep(*work)
            # Only now, since a finished form moves its vehicle from one journal to the other.
            for journal, work in zip(self._journals, wanted, strict=True):
                if not work:
                    journal.clear()
        except Exception as error:  # Whatever the cause, the user must hear of it, and the next change must be tried.
            if not self._failed:
                self._failed = True
                self._on_failure(f"Unsaved work cannot be recovered after a crash, so save often. {error}")
            return
        # Only now that this copy keeps a recovered case may its old file go.
        for orphan in recovered:
            orphan.discard()
            with suppress(ValueError):
                self._controller.recovered.remove(orphan)


def leaving(controller: Controller) -> Dialogue[None]:
    if controller.workspace.unsaved:
        controller.finished = yield from main.leave(controller.workspace)
    else:
        controller.finished = yield from main.offer_to_save_the_rest(controller.workspace)


def recovery(controller: Controller) -> Dialogue[None]:
    def view() -> View:
        rows = [
            Item(str(number), [orphan.name, f"{orphan.time:%Y-%m-%d %H:%M}", orphan.folder])
            for number, orphan in enumerate(controller.orphans, 1)
        ]
        note = "Type a number to open that case, or minus the number to discard it. An empty line keeps them all."
        return View("UNSAVED WORK", ["VEHICLE", "LAST CHANGED", "FOLDER"], rows, notes=[note])

    while controller.orphans and (chosen := (yield from asking.choice(asking.SELECTION, view))):
        if abs(chosen) not in range(1, len(controller.orphans) + 1):
            yield asking.no_such_choice(chosen)
            continue
        orphan = controller.orphans[int(abs(chosen)) - 1]
        if chosen < 0:
            if (yield from asking.confirm(f"Discard the unsaved work on {orphan.name} for good", view)):
                controller.orphans.remove(orphan)
                orphan.discard()
        elif (yield from _may_replace(controller.workspace, orphan, view)):
            yield from _recover(controller, orphan)
            return


def _may_replace(workspace: Workspace, orphan: Orphan, view: asking.Viewer) -> Dialogue[bool]:
    if not (yield from filing.may_replace_case(workspace, view)):
        return False
    for method in orphan.drafts:
        question = f"The open {METHODS[method].draft} are not saved. Replace them"
        if method in workspace.unsaved_drafts and not (yield from asking.confirm(question, view)):
            return False
    return True


def _recover(controller: Controller, orphan: Orphan) -> Dialogue[None]:
    from ram_tui.menus.methods import restore_drafts

    workspace = controller.workspace
    drafts = restore_drafts(orphan.drafts)
    workspace.recover(orphan.case(), orphan.name, Path(orphan.folder))
    workspace.drafts.update(drafts)
    workspace.recording.paused = True
    controller.orphans.remove(orphan)
    controller.recovered.append(orphan)
    controller.then(controller.restart)
    with_drafts = f" with its {' and '.join(METHODS[method].draft for method in drafts)}" if drafts else ""
    yield Message(f"{orphan.name} is back{with_drafts}, and not yet saved.")
    if orphan.folder != str(workspace.folder):
        yield Message(f"It was open in {orphan.folder}. Files now go to {workspace.folder}.", "warning")
