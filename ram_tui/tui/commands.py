"""The keys that the 1996 program did not have. One table serves the key bar, the palette and the help."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ram_tui.menus import editing
from ram_tui.menus.prompt import Message
from ram_tui.tui import finders, overlays
from ram_tui.tui.colours import DOS, LIGHT

if TYPE_CHECKING:
    from ram_tui.tui.desk import Desk


class Command(NamedTuple):
    keys: tuple[str, ...]
    label: str
    help: str
    run: Callable[["Desk"], None]
    offered: Callable[["Desk"], object] = lambda desk: True
    """Whether it is worth a place in the key bar."""

    @property
    def shown(self) -> str:
        return self.keys[0].replace("ctrl+", "^").title()


def _field(desk: "Desk") -> str:
    stop = desk.pane.stop
    return stop.field if stop and not desk.pane.prompt.fields else ""


def _result(desk: "Desk") -> str:
    return desk.pane.stop.result if desk.pane.stop else ""


def _help(desk: "Desk") -> None:
    if desk.pane.view.title != overlays.HELP:
        ordered = sorted(COMMANDS, key=lambda command: (not command.keys[0].startswith("f"), command.keys))
        keys = [(", ".join(map(str.title, command.keys)), command.label, command.help) for command in ordered]
        desk.open(overlays.help_page(keys))


def _edit(desk: "Desk") -> None:
    if _field(desk) and desk.pane.row and desk.pane.stop:
        desk.edit(desk.pane.row, desk.pane.stop)
    else:
        desk.say(Message("Move the cursor to an input first, or find one with Ctrl+P."))


def _explain(desk: "Desk") -> None:
    if desk.pane.stop and desk.pane.stop.result:
        desk.explain(desk.pane.stop)
    elif desk.pane.view.document and any(row.stops for row in desk.pane.page.rows):
        desk.pane.move("down")
        desk.say(Message("Move the cursor to a number. F3 then explains it."))
    else:
        desk.open(overlays.headline_to_explain(desk.workspace))


def _release(desk: "Desk") -> None:
    if name := _field(desk):
        desk.open(editing.release_field(desk.workspace, name))
    else:
        desk.say(Message("Move the cursor to a value that is marked * or # first."))


def _release_column(desk: "Desk") -> None:
    if name := _field(desk):
        desk.open(editing.release_field(desk.workspace, name.partition(".")[0]))
    else:
        _release(desk)


def _warnings(desk: "Desk") -> None:
    if desk.pane.view.title != overlays.WARNINGS:
        desk.open(overlays.warnings(desk.workspace, desk.last_said))


def _zoom(desk: "Desk") -> None:
    desk.zoomed = desk.pane.plot()
    if not desk.zoomed:
        desk.say(Message("This page has no plot."))


def _recover(desk: "Desk") -> None:
    if desk.orphans:
        desk.open(overlays.recovery(desk))
    else:
        desk.say(Message("There is no unsaved work to recover."))


def _pick(desk: "Desk") -> None:
    def chosen(path: Path) -> None:
        desk.then(lambda: desk.answer(str(path)))

    if suffixes := desk.pane.prompt.suffixes:
        desk.open(finders.pick_file(desk.workspace.folder, suffixes, chosen))


def _step(desk: "Desk", label: str | None, done: str, verb: str) -> None:
    desk.pane.refresh()
    desk.say(Message(f"{done}: {label}." if label is not None else f"There is nothing to {verb}."))


def _switch_theme(desk: "Desk") -> None:
    desk.theme = LIGHT if desk.theme == DOS else DOS


def _palette(desk: "Desk") -> None:
    if not isinstance(desk.pane.prompt, finders.Search):
        from ram_tui.tui.palette import go_to

        desk.open(go_to(desk, [command for command in COMMANDS if command.run not in (_palette, _pick)]))


def _quit(desk: "Desk") -> None:
    desk.open(overlays.leaving(desk))


def _is_marked(desk: "Desk") -> bool:
    return bool((name := _field(desk)) and editing.mark(desk.workspace.case, name))


# fmt: off
COMMANDS = (
    Command(("f1",), "Help", "Show this page of keys.", _help),
    Command(("f7",), "Recover", "Bring back work that was unsaved when RAM was stopped.", _recover,
            lambda desk: desk.orphans),
    Command(("tab", "ctrl+o"), "Browse", "Where a file is asked for, pick it from a list.", _pick,
            lambda desk: desk.pane.prompt.suffixes),
    Command(("f6",), "Plot", "Fill the page with its plot, to zoom and pan.", _zoom, lambda desk: desk.pane.page.plots),
    Command(("f4", "delete"), "Release", "Let the model compute the typed (*) or frozen (#) value again.", _release,
            _is_marked),
    Command(("f2",), "Edit", "Change the value under the cursor, and nothing else.", _edit, _field),
    Command(("f3",), "Explain", "Show how the number under the cursor came about.", _explain,
            lambda desk: _result(desk) or (desk.pane.view.document and desk.pane.page.rows)),
    Command(("ctrl+p",), "Go to", "Find any input, menu, report or command by name.", _palette),
    Command(("ctrl+z",), "Undo", "Take back the last change.",
            lambda desk: _step(desk, desk.workspace.undo(), "Undone", "undo"), lambda desk: desk.workspace.previous),
    Command(("ctrl+q", "f10"), "Quit", "Leave RAM. It asks first if there is unsaved work.", _quit),
    Command(("ctrl+y",), "Redo", "Make an undone change again.",
            lambda desk: _step(desk, desk.workspace.redo(), "Redone", "redo"), lambda desk: desk.workspace.previous),
    Command(("f5",), "Warnings", "Show the warnings, and what the corrections would change.", _warnings),
    Command(("f8",), "Release all", "Release the cursor's column, for every subsystem.", _release_column, _is_marked),
    Command(("f9",), "Theme", "Switch between the DOS colours and the light theme.", _switch_theme),
)
# fmt: on
