"""Every menu and report that can be opened by name."""

from collections.abc import Iterator, Mapping
from functools import partial
from typing import NamedTuple

from ram_tui.menus import asking, factors, inputs, main, output, scheduled, subsystems
from ram_tui.menus.prompt import Dialogue
from ram_tui.reports.legacy import REPORTS
from ram_tui.workspace import Workspace


class Place(NamedTuple):
    name: str
    help: str
    menu: main.Menu

    def open(self, workspace: Workspace) -> Dialogue[None]:
        yield from asking.attempt(self.menu(workspace))


def _within(keys: str, choices: Mapping[str, main.Menu]) -> Iterator[Place]:
    for number, (label, menu) in enumerate(choices.items(), 1):
        if menu is not main.leave:
            yield Place(label, f"From the main menu: {keys}{number}", menu)


def places() -> list[Place]:
    return [
        *_within("", main.CHOICES),
        *_within("2, ", inputs.CHOICES),
        *_within("2, 6, ", factors.CHOICES),
        Place("CHANGE A SUBSYSTEM NAME", "From the main menu: the end of 2, 1", subsystems.rename),
        Place("PERIODIC (PHASE) INSPECTIONS", "From the main menu: the end of 2, 12", scheduled.inspections),
        *_within("4, ", {report.label: partial(output.show, report=report) for report in REPORTS}),
    ]
