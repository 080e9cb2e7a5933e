"""The estimate's form, and its brief."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from ram_tui.menus import filing
from ram_tui.menus.prompt import Dialogue, Progress
from ram_tui.menus.studies.form import Form, whole_number
from ram_tui.menus.studies.results import report_writers, results_menu, write_file
from ram_tui.studies import catalog
from ram_tui.studies.brief.page import write_brief
from ram_tui.studies.engine.study import Study
from ram_tui.studies.estimate.study import Estimate, estimate
from ram_tui.workspace import Workspace


class EstimateForm(Form):
    entry = catalog.ESTIMATE

    def __init__(self) -> None:
        self.settings = [self.setting("seed", whole_number)]

    def work(self, workspace: Workspace) -> Callable[..., Estimate]:
        return partial(estimate, workspace.case, seed=self.settings[0].value)

    def finish(self, workspace: Workspace, study: Study) -> Dialogue[None]:
        assert isinstance(study, Estimate)
        name = workspace.name

        def brief(path: Path, _: Progress) -> None:
            write_brief(path, study, name)

        writers = {it: write for it, write in report_writers(study._in_full()).items() if it not in (".png", ".svg")}
        last = {"WRITE THE BRIEF: ONE PAGE FOR A DESIGN REVIEW": partial(_write_brief, workspace, brief)}
        return results_menu(workspace, study, self.title, {**writers, ".html": brief}, last=last)

    def brief(self, workspace: Workspace) -> Dialogue[None]:
        """Estimate the open case, and write its brief."""
        work, name = self.work(workspace), workspace.name
        return _write_brief(workspace, lambda path, tell: write_brief(path, work(progress=tell), name))


def _write_brief(workspace: Workspace, write: Callable[[Path, Progress], None]) -> Dialogue[None]:
    view = partial(filing.listing, workspace, "BRIEFS", (".html",))
    return write_file(filing.path_for(workspace, "-brief.html"), write, view)
