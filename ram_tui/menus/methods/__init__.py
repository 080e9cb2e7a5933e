"""The menu of the companion methods."""

from collections.abc import Mapping
from functools import partial
from importlib import import_module
from types import ModuleType

from ram_tui.catalog import METHODS
from ram_tui.menus import asking, navigation
from ram_tui.menus.methods import applying
from ram_tui.menus.navigation import MenuRow
from ram_tui.menus.prompt import Dialogue, View
from ram_tui.workspace import MethodDraft, Workspace

ROWS = [
    *(
        navigation.on_demand(method.title, f"{__name__}.{name}", f"method {method.words}")
        for name, method in METHODS.items()
    ),
    MenuRow("APPLIED ESTIMATES: see or release them", applying.review, "methods overrides"),
]


def menu(workspace: Workspace) -> Dialogue[None]:
    note = "Each method shows its estimate beside RAM's own. The case changes only if you then apply it."
    return navigation.menu(workspace, "COMPANION METHODS", ROWS, notes=[note])


def offer_to_save_drafts(workspace: Workspace) -> Dialogue[None]:
    """Offer to save each method's unsaved draft. Escape or a failed save raises, so that the session goes on."""
    for name, draft in workspace.unsaved_drafts.items():
        what = METHODS[name].draft
        view = partial(View, "TERMINATE SESSION", notes=[f"The {what} are not saved, and no case file holds them."])
        if (yield from asking.confirm(f"Save the {what}", view, "N")):
            yield from _module(name).save(workspace, draft)


def restore_drafts(texts: Mapping[str, str]) -> dict[str, MethodDraft]:
    """The drafts that a journal holds, by the name of the method."""
    return {name: _module(name).restore(text) for name, text in texts.items()}


def _module(name: str) -> ModuleType:
    return import_module(f"{__name__}.{name}")
