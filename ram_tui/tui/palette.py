"""The command palette: every menu, report, command, input and result, by name."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from ram_tui.menus.editing import edit_field
from ram_tui.menus.places import places
from ram_tui.menus.prompt import Dialogue
from ram_tui.model.case import subsystem_names
from ram_tui.model.fields import FIELDS
from ram_tui.model.quantities import QUANTITIES
from ram_tui.model.wbs import SUBSYSTEMS
from ram_tui.tui.controller import Command, Controller
from ram_tui.tui.popups import derivation
from ram_tui.tui.search_lists import Choice, find
from ram_tui.workspace import Workspace


def go_to(controller: Controller, commands: Sequence[Command]) -> Dialogue[None]:
    destinations = list(_destinations(controller.workspace))
    keys = [Choice(command.label, f"{command.keys[0].title()}: {command.help}") for command in commands]
    position = yield from find(
        "GO TO", "NAME OF AN INPUT, MENU OR REPORT", [*(each for each, _ in destinations), *keys]
    )
    if position < len(destinations):
        yield from destinations[position][1]()
    else:
        controller.then(partial(commands[position - len(destinations)].run, controller))


def _destinations(workspace: Workspace) -> Iterator[tuple[Choice, Callable[[], Dialogue[None]]]]:
    for place in places():
        yield Choice(place.name, place.help), partial(place.open, workspace)
    for field in FIELDS.values():
        if not field.axis:
            yield Choice(field.name, f"{field.label}: {field.help}"), partial(edit_field, workspace, field.name)
    for quantity in QUANTITIES.values():
        if quantity.public and not quantity.axis:
            yield Choice(f"explain {quantity.name}", quantity.label), partial(derivation, workspace, quantity.name)
    subsystems = subsystem_names(workspace.case)
    for field in FIELDS.values():
        if field.axis:
            labels = subsystems if field.axis is SUBSYSTEMS else field.axis.labels
            for key, label in zip(field.axis.keys, labels, strict=True):
                name = f"{field.name}.{key}"
                yield Choice(name, f"{field.label}: {label}"), partial(edit_field, workspace, name)
