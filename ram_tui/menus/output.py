"""The results: the reports on the screen, the .CST file for the cost model, and the .ASC report."""

from functools import partial

from ram_tui.files.cst import TURN_DAYS, write_cst
from ram_tui.files.values import format_number
from ram_tui.menus import asking, filing, navigation
from ram_tui.menus.navigation import MenuRow
from ram_tui.menus.prompt import Dialogue, Message, View
from ram_tui.model.equations.turnaround import cost_turnaround_days
from ram_tui.model.inputs.units import DAYS
from ram_tui.model.results import Results
from ram_tui.reports.document import AS_IN_1996, Cell, Column, Document, Number, Table
from ram_tui.reports.legacy import REPORTS, Page, Report, write_asc
from ram_tui.workspace import Workspace


def show(workspace: Workspace, report: Report) -> Dialogue[None]:
    for page in report.pages:
        screens = _Screens(workspace, page)
        for position, question in enumerate(screens.questions()):
            yield from asking.pause(partial(screens.view, position), question)


ROWS = [MenuRow(report.label, partial(show, report=report)) for report in REPORTS]


def menu(workspace: Workspace) -> Dialogue[None]:
    return navigation.menu(workspace, "SCREEN DISPLAY (OUTPUT) MENU", ROWS)


class _Screens:
    """One page, laid out again only when the results have changed."""

    def __init__(self, workspace: Workspace, page: Page) -> None:
        self._workspace, self._page = workspace, page
        self._lay_out()

    def _lay_out(self) -> None:
        self._results, name = self._workspace.results, self._workspace.name
        self._document = self._page.document(self._results, name)
        self._screens = self._page.screens(self._results, name)

    def questions(self) -> list[str]:
        return [screen.question for screen in self._screens]

    def view(self, position: int) -> View:
        if self._results is not self._workspace.results:
            self._lay_out()
        screen = self._screens[position]
        rows = range(screen.first_row, screen.first_row + 1) if position else None
        return View(self._document.title, page=rows, document=self._document, lines=screen.lines)


_TURN_TIMES = ("MIN TURN TIME", "WT-AVG", "MAX TURN TIME")
_GO_ON = "ENTER RETURN .... "


def _turn_times(workspace: Workspace) -> View:
    assert cost_turnaround_days.axis is not None
    names = [f"{cost_turnaround_days.name}.{key}" for key in cost_turnaround_days.axis.keys]
    cells, width = [Number(workspace.results[name], name) for name in names], len(_TURN_TIMES)
    rows: list[list[Cell]] = []
    for shifts, start in enumerate(range(0, len(cells), width), 1):
        rows.append([f"{shifts} -SHIFT/DAY MAINTENANCE", *[None] * width])
        rows.append(["TOT VEH TURNAROUND DAYS", *cells[start : start + width]])
    table = Table("", [Column(heading, digits=AS_IN_1996) for heading in ("", *_TURN_TIMES)], rows)
    return View("VEHICLE TURN TIMES", notes=[_beside_the_turn_time(workspace.results)], document=Document("", [table]))


def _beside_the_turn_time(results: Results) -> str:
    """A note on why the days on offer are more than the turn time in the strip."""
    shifts, turn = results["shifts"], results["turn_time_days"]
    flight = results["turnaround_days"] - turn
    pad = results["cost_turnaround_days.avg_1_shift"] - results["schedule_turnaround_days.avg_1_shift"]
    added = f"the flight ({format_number(flight, 4)} days)"
    if pad:
        added += f" and, by a slip of 1996, the hours under power on the pad ({format_number(pad, 4)} days)"
    return (
        f"The turn time, {format_number(turn)} days, runs from landing to launch (WT-AVG, {shifts:g}-shift day)."
        f" These figures add {added}."
    )


def _ask_turn_time(view: asking.Viewer) -> Dialogue[float]:
    """Ask for the days. Enter alone is 0 days in 1996, so it is confirmed: the user may mean those on offer."""
    question = "ENTER VEHICLE TURNTIME FOR USE IN O&S COSTING MODEL"
    while (days := (yield from asking.number_or_blank(question, view, measure=DAYS))) is None:
        if (yield from asking.confirm("An empty line means 0 days. Write that", view, "Y", default="N")):
            return 0
    return days


def save_cost_data(workspace: Workspace) -> Dialogue[None]:
    path = filing.path_for(workspace, ".CST")
    title, note = "CURRENT INPUT FILES FOR COST MODEL", f"DATA WILL BE SAVED IN FILE {path.name}"
    view = partial(filing.listing, workspace, title, (".cst",), note)
    if (yield from asking.number("ENTER RETURN TO PROCEED ELSE ENTER A POSITIVE NBR", view)) > 0:
        return
    if not (yield from filing.may_write(workspace, path, view)):
        return
    times = partial(_turn_times, workspace)
    days = yield from _ask_turn_time(times)
    if not TURN_DAYS.holds(days):
        yield Message(f"The turn time for the cost model must be {TURN_DAYS} (days). No file is written.", "error")
        yield from asking.pause(times, _GO_ON)
        return
    yield from filing.guarded(partial(write_cst, path, workspace.results, workspace.name, days), times)
    workspace.wrote(path)
    if not days:
        yield Message("The cost model is given a turn time of 0 days.", "warning")
    yield from asking.pause(lambda: View(f"DATA WRITTEN TO {path.name}"), _GO_ON)


def write_report(workspace: Workspace) -> Dialogue[None]:
    path = filing.path_for(workspace, ".ASC")
    note = f"OUTPUT WILL BE SAVED IN FILE {path.name}"
    view = partial(filing.listing, workspace, "RAM-TEXT OUTPUT FILES", (".asc",), note)
    if (yield from asking.number(filing.PROCEED, view)) > 0 or not (yield from filing.may_write(workspace, path, view)):
        return
    title = yield from asking.text("ENTER TITLE OF REPORT", view)
    comment = yield from asking.text("ENTER COMMENT", view)
    yield from filing.guarded(partial(write_asc, path, workspace.results, workspace.name, title, comment), view)
    workspace.wrote(path)
    yield Message(f"The report is in {path.name}.")
