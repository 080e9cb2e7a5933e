"""The keys that the 1996 program did not have, and the palette, which finds any menu, command, input or result.

One table of commands serves the key bar, the palette and the help.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path

from ram_tui.menus import editing, main, navigation
from ram_tui.menus.editing import edit_field
from ram_tui.menus.prompt import Dialogue, Message
from ram_tui.model.inputs.case import subsystem_names
from ram_tui.model.inputs.fields import FIELDS
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.kinds import KINDS
from ram_tui.model.machinery.notation import QUANTITIES
from ram_tui.tui import popups, search_lists, unsaved_work
from ram_tui.tui.controller import Command, Controller
from ram_tui.tui.display import DOS, LIGHT
from ram_tui.tui.popups import derivation
from ram_tui.tui.search_lists import Choice, find
from ram_tui.words import capitalised, words_of
from ram_tui.workspace import Workspace

_Destination = tuple[Choice, Callable[[], Dialogue[object]] | Command]


def go_to(controller: Controller, commands: Sequence[Command]) -> Dialogue[None]:
    """The palette: let the user find a destination by typing, and open it."""
    workspace = controller.workspace
    places = list(navigation.places(main.ROWS))
    # The 1996 menus end with the row that leaves, for which the palette has the command Quit.
    end = [place.row.action for place in places].index(main.leave)
    # Of equal matches the earlier leads. The inputs of single subsystems are so many that they would hide any others.
    destinations = [
        *_menu_rows(workspace, places[:end]),
        *_whole_vehicle(workspace),
        *((Choice(it.label, f"{it.keys[0].title()}: {it.help}", it.words), it) for it in commands),
        *_menu_rows(workspace, places[end + 1 :]),
        *_kinds(),
        *_members(workspace),
    ]
    position = yield from find("GO TO", "AN INPUT, MENU, STUDY OR REPORT", [choice for choice, _ in destinations])
    chosen = destinations[position][1]
    if isinstance(chosen, Command):
        controller.then(partial(chosen.run, controller))
    else:
        yield from chosen()


def _menu_rows(workspace: Workspace, places: Sequence[navigation.Place]) -> Iterator[_Destination]:
    """The rows of menus, with those of higher menus first."""
    for place in sorted(places, key=lambda place: len(place.keys)):
        row = place.row
        choice = Choice(row.palette_label or row.label, f"From the main menu: {place.path}", row.words)
        yield choice, partial(row.action, workspace)


def _whole_vehicle(workspace: Workspace) -> Iterator[_Destination]:
    for name, field in FIELDS.items():
        if not field.axis:
            about = f"{capitalised(words_of(name))}. {field.help}"
            yield Choice(name, about, field.label), partial(edit_field, workspace, name)
    for name, quantity in QUANTITIES.items():
        if quantity.public and not quantity.axis:
            yield Choice(f"explain {name}", quantity.label), partial(derivation, workspace, name)


def _kinds() -> Iterator[_Destination]:
    for name, kind in KINDS.items():
        about = f"Start a new vehicle of this kind: {kind.words}."
        yield Choice(name.capitalize(), about), Command((), name, about, partial(_new_vehicle, kind=name))


def _members(workspace: Workspace) -> Iterator[_Destination]:
    subsystems = subsystem_names(workspace.case)
    for field in FIELDS.values():
        if field.axis:
            labels = subsystems if field.axis is SUBSYSTEMS else field.axis.labels
            for key, label in zip(field.axis.keys, labels, strict=True):
                name = f"{field.name}.{key}"
                choice = Choice(name, capitalised(words_of(name)), f"{field.label}: {label}")
                yield choice, partial(edit_field, workspace, name)


def _field(controller: Controller) -> str:
    stop = controller.viewport.stop
    return stop.field if stop and not controller.viewport.prompt.fields else ""


def _has_numbers(controller: Controller) -> bool:
    viewport = controller.viewport
    return bool((viewport.stop and viewport.stop.result) or (viewport.view.document and viewport.page.rows))


def _help(controller: Controller) -> None:
    if controller.viewport.view.title != popups.HELP:
        ordered = sorted(COMMANDS, key=lambda command: (not command.keys[0].startswith("f"), command.keys))
        keys = [(", ".join(map(str.title, command.keys)), command.label, command.help) for command in ordered]
        controller.open(popups.help_page(keys))


def _edit(controller: Controller) -> None:
    if _field(controller) and controller.viewport.row and controller.viewport.stop:
        controller.edit(controller.viewport.row, controller.viewport.stop)
    else:
        controller.say(Message("Move the cursor to an input first, or find one with Ctrl+P."))


def _explain(controller: Controller) -> None:
    if controller.viewport.stop and controller.viewport.stop.result:
        controller.explain(controller.viewport.stop)
    elif controller.viewport.view.document and any(row.stops for row in controller.viewport.page.rows):
        controller.viewport.move("down")
        controller.say(Message("Move the cursor to a number. F3 then explains it."))
    else:
        controller.open(popups.headline_to_explain(controller.workspace))


def _release(controller: Controller) -> None:
    if name := _field(controller):
        controller.open(editing.release_field(controller.workspace, name))
    else:
        controller.say(Message("Move the cursor to a value that is marked * or # first."))


def _release_column(controller: Controller) -> None:
    if name := _field(controller):
        controller.open(editing.release_field(controller.workspace, name.partition(".")[0]))
    else:
        _release(controller)


def _warnings(controller: Controller) -> None:
    if controller.viewport.view.title != popups.WARNINGS:
        controller.open(popups.warnings(controller.workspace, controller.last_said))


def _zoom(controller: Controller) -> None:
    controller.zoomed = controller.viewport.plot()
    if not controller.zoomed:
        controller.say(Message("This page has no plot."))


def _recover(controller: Controller) -> None:
    if controller.orphans:
        controller.open(unsaved_work.recovery(controller))
    else:
        controller.say(Message("There is no unsaved work to recover."))


def _pick(controller: Controller) -> None:
    def chosen(path: Path) -> None:
        controller.then(lambda: controller.answer(str(path)))

    if suffixes := controller.viewport.prompt.suffixes:
        controller.open(search_lists.pick_file(controller.workspace.folder, suffixes, chosen))


def _undo(controller: Controller) -> None:
    _step(controller, controller.workspace.undo(), "Undone", "undo")


def _redo(controller: Controller) -> None:
    _step(controller, controller.workspace.redo(), "Redone", "redo")


def _has_history(controller: Controller) -> bool:
    return controller.workspace.previous is not None


def _step(controller: Controller, label: str | None, done: str, verb: str) -> None:
    controller.viewport.refresh()
    controller.say(Message(f"{done}: {label}." if label is not None else f"There is nothing to {verb}."))


def _switch_theme(controller: Controller) -> None:
    controller.theme = LIGHT if controller.theme == DOS else DOS


def _palette(controller: Controller) -> None:
    if not isinstance(controller.viewport.prompt, search_lists.Search):
        controller.open(go_to(controller, [command for command in COMMANDS if command.run not in (_palette, _pick)]))


def _new_vehicle(controller: Controller, kind: str = "") -> None:
    from ram_tui.menus import new_vehicle

    def form() -> Dialogue[None]:
        if (yield from new_vehicle.start_new(controller.workspace, kind)):
            controller.then(controller.restart)

    if controller.viewport.view.title.partition(":")[0] != new_vehicle.TITLE:
        controller.open(form())


def _brief(controller: Controller) -> None:
    from ram_tui.menus.studies import form_of
    from ram_tui.menus.studies.own_forms import EstimateForm

    form = form_of(controller.workspace, "estimate")
    assert isinstance(form, EstimateForm)
    controller.open(form.brief(controller.workspace))


def _shows_an_estimate(controller: Controller) -> bool:
    return controller.viewport.view.title.upper().startswith("ESTIMATE")


def _quit(controller: Controller) -> None:
    controller.open(unsaved_work.leaving(controller))


def _is_marked(controller: Controller) -> bool:
    return bool((name := _field(controller)) and editing.mark(controller.workspace.case, name))


# fmt: off
COMMANDS = (
    Command(("f1",), "Help", "Show this page of keys.", _help),
    Command(("f7",), "Recover", "Bring back work that was unsaved when RAM was stopped.", _recover,
            lambda controller: controller.orphans),
    Command(("tab", "ctrl+o"), "Browse", "Where a file is asked for, pick it from a list.", _pick,
            lambda controller: controller.viewport.prompt.suffixes),
    Command(("ctrl+n",), "New", "Describe a new vehicle in one form, and see what it will need.", _new_vehicle,
            lambda controller: controller.at_the_start, "blank start create wizard"),
    Command(("ctrl+b", "f12"), "Brief", "Write the open case's estimate as one page for a design review.", _brief,
            _shows_an_estimate, "export save html pdf print slide summary presentation"),
    Command(("f6",), "Plot", "Fill the page with its plot, to zoom and pan.", _zoom,
            lambda controller: controller.viewport.page.plots),
    Command(("f4", "delete"), "Release", "Let the model compute the typed (*) or frozen (#) value again.", _release,
            _is_marked),
    Command(("f2",), "Edit", "Change the value under the cursor, and nothing else.", _edit, _field),
    Command(("f3",), "Explain", "Show how the number under the cursor came about.", _explain, _has_numbers),
    Command(("ctrl+p",), "Go to", "Find any input, menu, study, report or command by name.", _palette),
    Command(("ctrl+z",), "Undo", "Take back the last change.", _undo, _has_history),
    Command(("ctrl+q", "f10"), "Quit", "Leave RAM. It asks first if there is unsaved work.", _quit),
    Command(("ctrl+y",), "Redo", "Make an undone change again.", _redo, _has_history),
    Command(("f5",), "Warnings", "Show the warnings, and what the corrections would change.", _warnings),
    Command(("f8",), "Release all", "Release the whole column that the cursor is in.", _release_column, _is_marked),
    Command(("f9",), "Theme", "Switch between the DOS colours and the light theme.", _switch_theme),
)
# fmt: on
