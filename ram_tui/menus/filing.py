"""The vehicle's name, reading and saving the files that are named after it, and mending a faulty file."""

import os
import re
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import TypeVar

from ram_tui.errors import InputError
from ram_tui.files import store, windows
from ram_tui.files.par import ParFile
from ram_tui.files.paths import dropped_path
from ram_tui.files.positional import Fault, Stored
from ram_tui.files.text import find, quoted
from ram_tui.menus import asking, editing
from ram_tui.menus.navigation import path_to
from ram_tui.menus.prompt import Back, Dialogue, Item, Message, Prompt, View
from ram_tui.model import frozen
from ram_tui.model.inputs.case import Case
from ram_tui.model.inputs.fields import FIELDS, MAX_TEXT
from ram_tui.review.warnings import input_warnings
from ram_tui.words import listed
from ram_tui.workspace import Workspace

T = TypeVar("T")

PROCEED = "ENTER RETURN TO PROCEED OR A POSITIVE NBR TO ABORT"

RESERVED = "TEMP1"
"""The 1996 program deletes files of this name when it ends."""
_NOT_IN_A_FILE_NAME = re.compile(r'[\x00-\x1f\x7f-\x9f/\\:*?"<>|]')
_MOST_FILES_LISTED = 60


def _files(folder: Path) -> list[str]:
    try:
        return sorted(os.listdir(folder))
    except OSError:
        return []


def path_for(workspace: Workspace, suffix: str) -> Path:
    """The vehicle's file in the working folder: the one that is there in any letter case, or else one in upper case."""
    name = windows.file_name(_NOT_IN_A_FILE_NAME.sub("_", workspace.name).upper() + suffix)
    there = [entry for entry in _files(workspace.folder) if entry.casefold() == name.casefold()]
    paths = [workspace.folder / entry for entry in ([name] if name in there else []) + there]
    return next(filter(workspace.owns, paths), paths[0] if paths else workspace.folder / name)


def typed_path(workspace: Workspace, line: str) -> Path:
    """A name or a path as the user types or pastes it."""
    return dropped_path(line, workspace.folder)


def listing(workspace: Workspace, title: str, suffixes: tuple[str, ...], *notes: str) -> View:
    """A view of the files of one kind in the working folder."""
    found = [entry for entry in _files(workspace.folder) if entry.lower().endswith(suffixes)]
    more = [f"and {len(found) - _MOST_FILES_LISTED} more"] if len(found) > _MOST_FILES_LISTED else []
    return View(title, notes=["  ".join([*found[:_MOST_FILES_LISTED], *more]) or "There are none yet.", *notes])


def may_write(workspace: Workspace, path: Path, view: asking.Viewer) -> Dialogue[bool]:
    """Ask before another case's file, or someone else's change to this one's, is overwritten."""
    own = workspace.owns(path)
    if not os.path.exists(path) or (own and not workspace.changed_elsewhere(path)):
        return True
    state = "has been changed outside this session" if own else "exists, and does not come from this case"
    if (yield from asking.confirm(f"{path.name} {state}. Overwrite it", view, "Y")):
        return True
    yield nothing_written()
    return False


def may_replace_case(workspace: Workspace, view: asking.Viewer, unattended: str | None = None) -> Dialogue[bool]:
    """Ask before an open case that is not saved is replaced by another."""
    question = "The open case is not saved. Replace it"
    return not workspace.unsaved or (yield from asking.confirm(question, view, unattended))


def nothing_written() -> Message:
    return Message(f"Nothing is written. Main menu {path_to('rename')} changes the name.")


def guarded(work: Callable[[], T], view: asking.Viewer) -> Dialogue[T]:
    """Read or write a file. A failure is shown until Enter, as in 1996, and ends the dialogue."""
    try:
        return work()
    except InputError as error:
        yield Message(str(error), "error")
        yield from asking.pause(view, "ENTER RETURN")
        raise InputError("That failed. The open case is as it was.") from None


def ask_name(workspace: Workspace, question: str, view: asking.Viewer, *, any_name: bool = False) -> Dialogue[None]:
    """Ask for the vehicle's name. An empty line keeps it."""
    while (name := (yield from asking.text(question, view)).strip()) == RESERVED and not any_name:
        yield Message(f"INVALID NAME: the 1996 program deletes files called {RESERVED}.", "error")
    if len(name) > MAX_TEXT:
        yield Message(f"A name has at most {MAX_TEXT} characters. The old one stays.", "error")
    elif name:
        workspace.name = name


def rename(workspace: Workspace) -> Dialogue[None]:
    view = partial(listing, workspace, "CURRENT RAM INPUT FILES", store.SUFFIXES, f"CURRENT NAME IS {workspace.name}")
    if workspace.recording.on:
        remedy = f"Main menu {path_to('parametric')} turns it off."
        yield Message(f"The name cannot change while parametric analysis is on. {remedy}", "error")
        yield from asking.pause(view, "Enter return...")
    else:
        yield from ask_name(workspace, "ENTER NEW NAME", view)


def _own_input(workspace: Workspace) -> Path:
    """The vehicle's own input file. Its name may have been typed with the suffix."""
    typed = [""] if workspace.name.lower().endswith(store.SUFFIXES) else []
    paths = [path_for(workspace, suffix) for suffix in (".DAT", ".toml", *typed)]
    return next(filter(os.path.exists, paths), paths[0])


def _wanted_file(workspace: Workspace, line: str) -> Path | None:
    """What the answer to the load prompt means: the vehicle's own file, another one, or none."""
    try:
        return None if asking.one_number(line) >= 1 else _own_input(workspace)
    except InputError:
        return find(typed_path(workspace, line), store.SUFFIXES)


def frozen_notes(case: Case) -> list[str]:
    """The notes on the frozen tables of a case that has just been read."""
    held = [table.label for table in frozen.tables_of(case)]
    return [f"Frozen until the compute menu releases them: {', '.join(held)}."] if held else []


def load(workspace: Workspace, show_results: Callable[[Workspace, ParFile | Stored], Dialogue[None]]) -> Dialogue[None]:
    """Open a case. A .PAR or a .CST holds none, so `show_results` is given it instead."""
    own, toml = _own_input(workspace), path_for(workspace, ".toml")
    notes = [f"INPUT DATA WILL BE READ FROM {own.name}", "To read another file, type its name or its path."]
    if own != toml and os.path.exists(toml):
        yield Message(
            f"There is {toml.name} too, which can hold more than a .DAT. Type its name to read it.", "warning"
        )
    view = partial(listing, workspace, "RAM INPUT FILES", store.SUFFIXES, *notes)
    prompt = Prompt(PROCEED, view, "value", suffixes=(*store.SUFFIXES, *store.RESULT_SUFFIXES))
    if not (path := (yield from asking.ask(prompt, partial(_wanted_file, workspace)))):
        return
    if store.holds_results(path):
        yield from show_results(workspace, (yield from guarded(partial(store.read_results, path), view)))
        return
    loaded = yield from guarded(partial(store.read_case, path, to_mend=True), view)
    if not (yield from may_replace_case(workspace, view, "Y")):
        return
    case, shifts = loaded.case, workspace.case["shifts"]
    if workspace.recording.on and case["shifts"] != shifts:
        case = case.replace(shifts=shifts)
    name = workspace.name if path == own else loaded.path.stem
    yield from guarded(partial(workspace.load, case, loaded.path, name), view)
    workspace.recording.paused = True
    if loaded.faults:
        yield from offer_to_mend(workspace, loaded.faults)
    for note in (*loaded.notes, *input_warnings(workspace.results)):
        yield Message(note, "warning")
    if loaded.path.parent.resolve() != workspace.folder.resolve():
        yield Message(f"Files are still written in {workspace.folder.resolve()}.", "warning")
    for note in frozen_notes(case):
        yield Message(note)
    done = View("DATA SUCCESSFULLY READ", notes=[f"{loaded.path.name} is open as {quoted(workspace.name)}."])
    if (yield from asking.yes("DO YOU WISH TO CHANGE VEHICLE/FILE NAME? - Y/N", lambda: done)):
        yield from ask_name(workspace, "ENTER NEW NAME", lambda: done, any_name=True)


def _saving(workspace: Workspace, path: Path) -> asking.Viewer:
    note = f"DATA WILL BE WRITTEN TO {path.name}"
    return partial(listing, workspace, "CURRENT RAM INPUT FILES", store.SUFFIXES, note)


def save_dat(workspace: Workspace) -> Dialogue[list[str] | None]:
    """Save a .DAT. Returns the reasons to save a TOML case too, or None if nothing is written."""
    path = path_for(workspace, ".DAT")
    view = _saving(workspace, path)
    if (yield from asking.number(PROCEED, view)) >= 1 or not (yield from may_write(workspace, path, view)):
        return None
    left_out = yield from guarded(partial(store.save, workspace.case, path), view)
    toml = path_for(workspace, ".toml")
    reasons = [*left_out, f"{toml.name} is not updated."] if workspace.unsaved and workspace.owns(toml) else left_out
    workspace.wrote(path, whole=not left_out)
    yield Message(f"Saved as {path.name}.")
    if reasons:
        remedy = f"Main menu {path_to('save_toml')} saves a TOML case, which keeps everything."
        yield Message(" ".join([*reasons, remedy]), "warning")
    return reasons


def save_toml(workspace: Workspace) -> Dialogue[bool]:
    """Save a TOML case. It asks for no key, so that a 1996 key sequence stays in step."""
    path = path_for(workspace, ".toml")
    if not (yield from may_write(workspace, path, _saving(workspace, path))):
        return False
    store.save(workspace.case, path)
    workspace.wrote(path)
    yield Message(f"Saved as {path.name}.")
    return True


_WHICH_TO_MEND = "ENTER NBR OF VALUE TO MEND - 0 IF NONE"
_MOST_EXPLAINED = 3


def offer_to_mend(workspace: Workspace, faults: Sequence[Fault]) -> Dialogue[None]:
    """Offer each faulty value for mending. 1996 had no such page, so `ram replay` uses no key on it."""
    opened = workspace.case
    inputs = [fault.name if fault.name.partition(".")[0] in FIELDS else "" for fault in faults]

    def view() -> View:
        rows = []
        for number, (fault, name) in enumerate(zip(faults, inputs, strict=True), 1):
            now = editing.cell(workspace.results, name) if name else "ignored"
            rows.append(Item(str(number), [fault.name, fault.line or None, fault.found, now], [name] if name else []))
        notes = ["The file has no answer as it stands. Until you mend these values, RAM uses stand-ins for them."]
        notes += [f"{number}: {fault.why}" for number, fault in enumerate(faults[:_MOST_EXPLAINED], 1)]
        return View("VALUES TO MEND", ["INPUT", "LINE", "IN THE FILE", "NOW IN USE"], rows, notes=notes)

    prompt = Prompt(_WHICH_TO_MEND, view, unattended=asking.RETURN_KEY)
    try:
        while chosen := (yield from asking.ask(prompt, asking.one_number)):
            if chosen in range(1, len(faults) + 1) and (name := inputs[int(chosen) - 1]):
                yield from asking.attempt(editing.edit_field(workspace, name))
            else:
                yield asking.no_such_choice(chosen)
    except Back:
        pass
    unchanged = [
        f"{fault.name} = {fault.found}"
        for fault, name in zip(faults, inputs, strict=True)
        if not name or workspace.case[name] == opened[name]
    ]
    if unchanged:
        yield Message(f"These results are not the file's: they use stand-ins for {listed(unchanged)}.", "warning")
