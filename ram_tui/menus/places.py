"""Every menu, report, study, method and export that can be opened by name."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from ram_tui.errors import InputError
from ram_tui.menus import asking, factors, inputs, main, operations, output, scheduled, subsystems
from ram_tui.menus.prompt import Back, Dialogue, Prompt
from ram_tui.reports.legacy import REPORTS
from ram_tui.studies.catalog import STUDIES
from ram_tui.workspace import Workspace

_OTHER_WORDS = {
    "1": "open load import dat toml",
    "3": "freeze release recompute",
    "5": "export write dat",
    "6": "export write cst",
    "7": "rename",
    "8": "export save print text asc",
    "9": "export save par record",
    "11": "export save a result as csv xlsx excel spreadsheet png svg picture plot chart graph",
    "14": "export write",
}
"""For rows of the main menu."""
_ADDED = {
    "12, 1": ("REPAIR TIMES: PERCENTILES AND READINESS", "method distribution lognormal spread"),
    "12, 1, 1": ("CHANCE THAT THE OPEN CASE IS READY", "repair times percentiles availability schedule risk"),
    "12, 1, 2": ("THE THESIS'S FIGHTER", "repair times example dietz"),
    "12, 1, 3": ("MIX A TABLE OF SUBSYSTEMS", "repair times csv import mixture"),
    "12, 1, 4": ("FIT RECORDED REPAIR TIMES", "csv import data distribution lognormal weibull gamma"),
    "12, 2": ("MTTR: MEAN TIME TO REPAIR", "method manhours replaceable items electronics maintainability"),
    "12, 2, 1": ("PREDICT FROM AN ITEM LIST", "mttr toml csv import"),
    "12, 2, 2": ("PREDICT AN EXAMPLE", "mttr radar"),
    "12, 2, 3": ("WRITE AN ITEM LIST TO START FROM", "mttr template export save"),
    "12, 2, 4": ("TIME STANDARDS", "mttr tasks"),
    "12, 3": ("NAVY BASELINE: AN MTBM FROM NAVY AIRCRAFT", "method naval helicopter"),
    "12, 3, 1": ("NAVY SYSTEMS, AND WHAT EACH LACKS", ""),
    "12, 3, 2": ("ENTER THE MISSING NAVY PARAMETERS", ""),
    "12, 3, 3": ("SEE OR CHANGE A NAVY PARAMETER", ""),
    "12, 3, 4": ("KIND OF NAVY AIRCRAFT AND ENGINE", ""),
    "12, 3, 5": ("SHOW THE NAVY PREDICTION", ""),
    "12, 3, 6": ("COMPARE THE NAVY PREDICTION, AND APPLY", ""),
    "12, 3, 7": ("READ NAVY PARAMETERS", "open load import"),
    "12, 3, 8": ("SAVE THE NAVY PARAMETERS", "export write"),
    "12, 3, 9": ("THE NAVY'S A-7E OR CH-53D", "example"),
    "12, 4": ("VALIDATION: RAM BESIDE REAL AIRCRAFT", "method validate verify accuracy trust records"),
    "12, 4, 1": ("ERROR OF EACH SYSTEM ON REAL AIRCRAFT", "validation f-16a c-141b b-1b rockets shuttle"),
    "12, 4, 2": ("ONE AIRCRAFT AND ITS RECORDS", "validation"),
    "12, 4, 3": ("ONE SYSTEM ON EVERY AIRCRAFT", "validation"),
    "12, 4, 4": ("WHAT RAM IS GIVEN OF EACH AIRCRAFT", "validation"),
    "12, 5": ("APPLIED ESTIMATES: SEE OR RELEASE THEM", "methods overrides"),
    "13, 1": ("SWITCH CORRECTIONS ON OR OFF", "basis refit staffing team corrected as listed"),
    "13, 2": ("READ THE ERRATA", "slips bugs mistakes"),
    "13, 3": ("AS LISTED AND CORRECTED, SIDE BY SIDE", "compare basis errata"),
    "13, 4": ("WARNINGS IN DETAIL", "doubts extrapolation caveats"),
    "13, 5": ("COMPARE WITH A FILE", "difference comparison baseline"),
    "13, 6": ("COMPARE WITH THE CASE AS SAVED", "difference comparison changes"),
    "13, 7": ("WRITE THE REVIEW WORKBOOK", "export save excel xlsx spreadsheet"),
    "13, 8": ("DOUBTFUL READINGS OF THE LISTING", "scan transcription"),
    "13, 9": (operations.TITLE, "staffing size growth schedule"),
}
"""The keys, name and other words of each method and review. Their menus take too long to import for a list."""


class Place(NamedTuple):
    name: str
    keys: str
    """What leads there from the main menu."""
    menu: main.Menu
    words: str = ""
    """Other words that it is found by."""

    @property
    def help(self) -> str:
        return f"From the main menu: {self.keys}"

    def open(self, workspace: Workspace) -> Dialogue[None]:
        yield from asking.attempt(self.menu(workspace))


def _within(keys: str, choices: Mapping[str, main.Menu]) -> Iterator[Place]:
    for number, (label, menu) in enumerate(choices.items(), 1):
        if menu not in (main.leave, main.vehicle_form):
            yield Place(label, f"{keys}{number}", menu, _OTHER_WORDS.get(f"{keys}{number}", ""))


def main_places() -> list[Place]:
    """The main menu's rows, and the 1996 menus and reports under them."""
    return [
        *_within("", main.CHOICES),
        *_within("2, ", inputs.CHOICES),
        *_within("2, 6, ", factors.CHOICES),
        Place("CHANGE A SUBSYSTEM NAME", "the end of 2, 1", subsystems.rename),
        Place("PERIODIC (PHASE) INSPECTIONS", "the end of 2, 12", scheduled.inspections),
        *_within("4, ", {report.label: partial(output.show, report=report) for report in REPORTS}),
    ]


def added_places() -> list[Place]:
    """The studies, methods and reviews, and the form. For a new vehicle the palette has the command of Ctrl+N."""
    studies = {f"11, {number}": (it.title, f"study {it.command} {it.words}") for number, it in enumerate(STUDIES, 1)}
    places = [
        Place(name, keys, partial(_by_keys, keys.split(", ")), words)
        for keys, (name, words) in (studies | _ADDED).items()
    ]
    places.append(Place("THE OPEN CASE IN ONE FORM", "15", main.vehicle_form, "edit change"))
    for key, way in operations.WAYS.items():
        make_like = partial(operations.make_like, way=way)
        places.append(Place(operations.label(way).upper(), f"13, 9, {key}", make_like, "operate way column"))
    return places


def _by_keys(keys: Sequence[str], workspace: Workspace) -> Dialogue[None]:
    """Type the keys for the user, and end where the menu of the first would come back."""
    first, *rest = keys
    dialogue = list(main.CHOICES.values())[int(first) - 1](workspace)
    menu = next(dialogue)
    assert isinstance(menu, Prompt)
    step = dialogue.send(rest.pop(0))
    while not (isinstance(step, Prompt) and step.view is menu.view):
        try:
            answer = rest.pop(0) if rest and isinstance(step, Prompt) else (yield step)
        except (Back, InputError) as ending:
            step = dialogue.throw(ending)
        else:
            step = dialogue.send(answer)
