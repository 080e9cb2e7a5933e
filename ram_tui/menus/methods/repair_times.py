"""Repair-time distributions: of the open case, of a table of subsystems, and of recorded times.

The method itself is imported only when a row is chosen. It needs SciPy's solvers, which are slow to import.
"""

import re
from functools import partial
from importlib import import_module
from pathlib import Path

from ram_tui.errors import InputError
from ram_tui.files.sheet import SUFFIXES
from ram_tui.files.values import parse_quantity
from ram_tui.menus import asking, navigation
from ram_tui.menus.methods import applying, files
from ram_tui.menus.navigation import MenuRow
from ram_tui.menus.prompt import Dialogue, Progress, Prompt, Task, View
from ram_tui.methods.estimates import from_mean_repair
from ram_tui.methods.repair_times import DEFAULT_MISSIONS, DEFAULT_SEED, DEFAULT_SPREAD
from ram_tui.model.inputs.fields import Range
from ram_tui.model.inputs.units import DAYS
from ram_tui.reports.document import Document
from ram_tui.workspace import Workspace

_SEEDS = Range(0, 2**32 - 1, whole=True)


def menu(workspace: Workspace) -> Dialogue[None]:
    note = "RAM gives mean times. These give their spread (Dietz, 1985)."
    return navigation.menu(workspace, "REPAIR TIMES", ROWS, applying.LEAVE, [note])


def _load_method() -> Task:
    return Task("Loading the method", lambda _: import_module("ram_tui.methods.repair_times.documents"))


def _simulation_view() -> View:
    from ram_tui.studies.repairs import PRESETS, VARIATION_RANGE, Spread

    spreads = [f"{name}: {Spread.parse(name)}" for name in PRESETS]
    own = "a number from {:g} to {:g}: lognormal, with that standard deviation over mean".format(*VARIATION_RANGE)
    return View(
        "SIMULATE TURN TIME", notes=["No report predicts the spread of repair times, so assume one:", *spreads, own]
    )


def _days(line: str) -> list[float]:
    """The days in a typed line. A comma with no blank after it could be a decimal mark, and so is refused."""
    words = re.split(r",?\s+(?=[-+.0-9])", line.strip()) if line.strip() else []
    if any("," in word or parse_quantity(word, DAYS) < 0 for word in words):
        raise InputError("give days after landing, 0 or more, with blanks between them")
    return [parse_quantity(word, DAYS) for word in words]


def _case(workspace: Workspace) -> Dialogue[None]:
    yield _load_method()
    from ram_tui.methods.repair_times.documents import case_document
    from ram_tui.methods.repair_times.turn_time import MISSIONS_RANGE
    from ram_tui.studies.repairs import Spread

    view, allowed_missions = _simulation_view, Range(*MISSIONS_RANGE, whole=True)
    spread = yield from asking.with_default(Prompt("SPREAD", view, "text"), Spread.parse, DEFAULT_SPREAD)
    days = yield from asking.ask(Prompt("DAYS TO BE READY BY (RETURN FOR THE LIKELY RANGE)", view, "text"), _days)
    missions = yield from asking.number_within("MISSIONS TO SIMULATE", view, allowed_missions, DEFAULT_MISSIONS)
    seed = yield from asking.number_within("SEED", view, _SEEDS, DEFAULT_SEED)
    results = workspace.results
    simulate = partial(case_document, results, spread, days=days, missions=int(missions), seed=int(seed))
    document = yield Task("Simulating missions", lambda progress: simulate(progress=progress))
    stale = ["The case has changed since this was simulated. Choose it again for the present case."]
    yield from asking.pause(
        lambda: View(document.title, document=document, notes=[] if workspace.case == results.case else stale)
    )


def _own_table(workspace: Workspace) -> Dialogue[None]:
    columns = "Columns: subsystem, msbf, probability, distribution, mean, variance."
    yield from _mixture(workspace, (yield from files.ask_file(workspace, "TABLES OF SUBSYSTEMS", SUFFIXES, columns)))


def _mixture(workspace: Workspace, path: Path | None = None) -> Dialogue[None]:
    yield _load_method()
    from ram_tui.methods.repair_times.documents import mixture_document
    from ram_tui.methods.repair_times.mixture import Vehicle, fighter, mean_of_mixture, read_vehicle

    encoding = (yield from files.ask_encoding(path)) if path else None

    def work(_: Progress) -> tuple[Vehicle, Document]:
        vehicle = read_vehicle(path, encoding=encoding) if path else fighter()
        return vehicle, mixture_document(vehicle)

    vehicle, document = yield Task("Mixing repair times", work)
    if (yield from applying.show_and_offer(document)):
        rows = [None, *(each.name for each in vehicle.subsystems)]
        means = [mean_of_mixture(vehicle, row) for row in rows]
        labels = [f"{row or 'The whole table'}: {mean.hours:.4g} h" for row, mean in zip(rows, means, strict=True)]
        mean = means[(yield from asking.pick("WHICH MEAN REPAIR TIME", labels))]
        yield from applying.choose_and_offer(workspace, partial(from_mean_repair, mean))


def _fit(workspace: Workspace) -> Dialogue[None]:
    yield _load_method()
    from ram_tui.methods.repair_times.documents import fit_document
    from ram_tui.methods.repair_times.fit import Fit, mean_of_fit
    from ram_tui.methods.repair_times.recorded import fit_file

    notes = (
        "Give each repair a row, or add a column named count. Times are hours, unless the heading says otherwise.",
        "If some repairs are still under way, add a column named finished, with yes or no in each row.",
    )
    path = yield from files.ask_file(workspace, "RECORDED REPAIR TIMES", SUFFIXES, *notes)
    encoding = yield from files.ask_encoding(path)
    view = View("RECORDED REPAIR TIMES", notes=["An empty line takes the only column, or one named like hours."])
    column = yield from asking.ask(Prompt("COLUMN OF TIMES", lambda: view, "text"), str.strip)

    def work(progress: Progress) -> tuple[Fit, Document]:
        fit = fit_file(path, column or None, progress, encoding=encoding)
        return fit, fit_document(fit)

    fit, document = yield Task("Fitting distributions", work)
    if (yield from applying.show_and_offer(document)):
        yield from applying.choose_and_offer(workspace, partial(from_mean_repair, mean_of_fit(fit, path)))


ROWS = (
    MenuRow(
        "THE OPEN CASE: PERCENTILES AND THE CHANCE OF BEING READY", _case, "repair times availability schedule risk"
    ),
    MenuRow("THE THESIS'S FIGHTER, BESIDE ITS PRINTED RESULTS", _mixture, "repair times example dietz"),
    MenuRow("MIX YOUR TABLE OF SUBSYSTEMS (CSV)", _own_table, "repair times import mixture"),
    MenuRow("FIT YOUR RECORDED REPAIR TIMES (CSV)", _fit, "import data distribution lognormal weibull gamma"),
)
