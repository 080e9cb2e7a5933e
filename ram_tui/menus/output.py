"""The output menu, and its reports page by page."""

from functools import partial

from ram_tui.menus import asking
from ram_tui.menus.prompt import Dialogue, View
from ram_tui.reports.legacy import REPORTS, Page, Report
from ram_tui.workspace import Workspace


def menu(workspace: Workspace) -> Dialogue[None]:
    return asking.menu("SCREEN DISPLAY (OUTPUT) MENU", {each.label: partial(show, workspace, each) for each in REPORTS})


def show(workspace: Workspace, report: Report) -> Dialogue[None]:
    for page in report.pages:
        screens = _Screens(workspace, page)
        for position, question in enumerate(screens.questions()):
            yield from asking.pause(partial(screens.view, position), question)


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
