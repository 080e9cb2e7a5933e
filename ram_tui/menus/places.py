"""The palette's rows for the studies and the methods, for as long as their menus list no `ROWS` of `MenuRow`."""

from collections.abc import Sequence
from functools import partial

from ram_tui.catalog import STUDIES
from ram_tui.errors import InputError
from ram_tui.menus import main
from ram_tui.menus.navigation import MenuRow, Place
from ram_tui.menus.prompt import Back, Dialogue, Prompt
from ram_tui.workspace import Workspace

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
}


def missing_from(places: Sequence[Place]) -> list[Place]:
    from ram_tui.studies.declaration import declaration

    studies = {
        f"11, {number}": (declaration(name).title, f"study {name} {declaration(name).words}")
        for number, name in enumerate(STUDIES, 1)
    }
    return [
        Place(tuple(keys.split(", ")), MenuRow(name, partial(_by_keys, keys.split(", ")), words))
        for keys, (name, words) in (studies | _ADDED).items()
        if keys not in {place.path for place in places}
    ]


def _by_keys(keys: Sequence[str], workspace: Workspace) -> Dialogue[None]:
    """Type the keys for the user, and end where the menu of the first would come back."""
    first, *rest = keys
    dialogue = main.ROWS[int(first) - 1].action(workspace)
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
