"""Leaving with unsaved work, and recovering what an earlier run left unsaved."""

from pathlib import Path

from ram_tui.files.recovery import Orphan
from ram_tui.menus import asking, main
from ram_tui.menus.prompt import Dialogue, Item, Message, View
from ram_tui.tui.controller import Controller
from ram_tui.workspace import Workspace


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
    if workspace.unsaved and not (yield from asking.confirm("The open case is not saved. Replace it", view)):
        return False
    if orphan.navy and workspace.unsaved_navy:
        return (yield from asking.confirm("The open Navy parameters are not saved. Replace them", view))
    return True


def _recover(controller: Controller, orphan: Orphan) -> Dialogue[None]:
    from ram_tui.methods.navy.draft import AircraftDraft

    workspace = controller.workspace
    navy = AircraftDraft.loads(orphan.navy) if orphan.navy else workspace.navy
    workspace.recover(orphan.case(), orphan.name, Path(orphan.folder))
    workspace.navy, workspace.recording.paused = navy, True
    controller.orphans.remove(orphan)
    controller.recovered.append(orphan)
    controller.then(controller.restart)
    with_navy = " with its Navy parameters" if orphan.navy else ""
    yield Message(f"{orphan.name} is back{with_navy}, and not yet saved.")
    if orphan.folder != str(workspace.folder):
        yield Message(f"It was open in {orphan.folder}. Files now go to {workspace.folder}.", "warning")
