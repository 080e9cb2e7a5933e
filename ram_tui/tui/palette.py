"""The command palette: every menu, study, method, export, command, input and result, by name or by other words."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

from ram_tui.menus.editing import edit_field
from ram_tui.menus.places import Place, added_places, main_places
from ram_tui.menus.prompt import Dialogue
from ram_tui.model.inputs.case import subsystem_names
from ram_tui.model.inputs.fields import FIELDS
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.machinery.notation import QUANTITIES
from ram_tui.tui.controller import Command, Controller
from ram_tui.tui.popups import derivation
from ram_tui.tui.search_lists import Choice, find
from ram_tui.words import capitalised, words_of
from ram_tui.workspace import Workspace

_Destination = tuple[Choice, Callable[[], Dialogue[None]] | Command]


def go_to(controller: Controller, commands: Sequence[Command]) -> Dialogue[None]:
    workspace = controller.workspace
    # Of equal matches the earlier leads. The inputs of single subsystems are so many that they would hide any others.
    destinations = [
        *_places(workspace, main_places()),
        *_whole_vehicle(workspace),
        *((Choice(it.label, f"{it.keys[0].title()}: {it.help}", it.words), it) for it in commands),
        *_places(workspace, added_places()),
        *_members(workspace),
    ]
    position = yield from find("GO TO", "AN INPUT, MENU, STUDY OR REPORT", [choice for choice, _ in destinations])
    chosen = destinations[position][1]
    if isinstance(chosen, Command):
        controller.then(partial(chosen.run, controller))
    else:
        yield from chosen()


def _places(workspace: Workspace, places: Iterable[Place]) -> Iterator[_Destination]:
    return ((Choice(place.name, place.help, place.words), partial(place.open, workspace)) for place in places)


def _whole_vehicle(workspace: Workspace) -> Iterator[_Destination]:
    for name, field in FIELDS.items():
        if not field.axis:
            about = f"{capitalised(words_of(name))}. {field.help}"
            yield Choice(name, about, field.label), partial(edit_field, workspace, name)
    for name, quantity in QUANTITIES.items():
        if quantity.public and not quantity.axis:
            yield Choice(f"explain {name}", quantity.label), partial(derivation, workspace, name)


def _members(workspace: Workspace) -> Iterator[_Destination]:
    subsystems = subsystem_names(workspace.case)
    for field in FIELDS.values():
        if field.axis:
            labels = subsystems if field.axis is SUBSYSTEMS else field.axis.labels
            for key, label in zip(field.axis.keys, labels, strict=True):
                name = f"{field.name}.{key}"
                choice = Choice(name, capitalised(words_of(name)), f"{field.label}: {label}")
                yield choice, partial(edit_field, workspace, name)
