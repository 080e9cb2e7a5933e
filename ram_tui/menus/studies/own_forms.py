"""The forms of crews, the estimate and the simulation, which each add something to the plain form."""

import math
from contextlib import suppress
from functools import partial

from ram_tui.errors import InputError
from ram_tui.files.values import show_value
from ram_tui.menus import asking, editing, filing
from ram_tui.menus.prompt import Back, Dialogue, Item, Message, View
from ram_tui.menus.studies.form import NONE, Form, Row, Setting
from ram_tui.menus.studies.results import Writer, report_writers, results_menu, write_file
from ram_tui.menus.tables import GLOBAL
from ram_tui.model.inputs.case import subsystem_names
from ram_tui.model.inputs.fields import FIELDS, SITE_NAMES
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.studies.brief.page import write_page
from ram_tui.studies.engine.study import Study
from ram_tui.studies.estimate.study import Estimate
from ram_tui.studies.estimate.trade import Trade
from ram_tui.studies.simulation.report import main_answer
from ram_tui.studies.simulation.site import site_of
from ram_tui.studies.simulation.study import Simulation, add_trials
from ram_tui.words import counted
from ram_tui.workspace import Workspace


class CrewsForm(Form):
    """The study takes one target, so a new one takes the place of the old."""

    def edit(self, workspace: Workspace, setting: Setting) -> Dialogue[None]:
        yield from super().edit(workspace, setting)
        targets = [self.settings[name] for name in ("turn_days", "fleet", "people")]
        if setting in targets and setting.text != NONE:
            for other in targets:
                if other is not setting:
                    other.text = NONE


class EstimateForm(Form):
    """Its result can also be saved as the brief."""

    def finish(self, workspace: Workspace, study: Study) -> Dialogue[None]:
        assert isinstance(study, Estimate)
        writers = estimate_writers(study, workspace.name)
        last = {"WRITE THE BRIEF: ONE PAGE FOR A DESIGN REVIEW": partial(_write_brief, workspace, writers[".html"])}
        return results_menu(workspace, study, self.title, writers, last=last)

    def brief(self, workspace: Workspace) -> Dialogue[None]:
        """Estimate the open case, and write its brief."""
        work, name = self.work(workspace), workspace.name
        return _write_brief(workspace, lambda path, tell: write_page(path, work(progress=tell), name))


def estimate_writers(outcome: Estimate | Trade, name: str) -> dict[str, Writer]:
    """The files that an estimate or a trade can be saved as. It has a page in place of a picture."""
    writers = {it: write for it, write in report_writers(outcome._in_full()).items() if it not in (".png", ".svg")}
    return {**writers, ".html": lambda path, _: write_page(path, outcome, name)}


def _write_brief(workspace: Workspace, write: Writer) -> Dialogue[None]:
    view = partial(filing.listing, workspace, "BRIEFS", (".html",))
    return write_file(filing.path_for(workspace, "-brief.html"), write, view)


_SITE_DEFAULTS = {
    "site_vehicles": "RAM's fleet of {:,.0f}",
    "site_bays": "no limit",
    "site_pads": "no limit",
    "site_crews": "as the work calls for",
    "site_crews_at_once": "RAM's crews",
    "site_inspection_crews": "as the work calls for",
    "site_spares": "RAM's spares",
    "site_teams": "as the work calls for",
}
_TASK_ATTRIBUTES = {"site_crews": "crews", "site_crews_at_once": "at_once", "site_spares": "spares"}


class SimulationForm(Form):
    """Its rows for the site edit the open case, so they are saved with it."""

    def run(self, workspace: Workspace) -> Dialogue[None]:
        """Show the main answer while the trials run. If they are cancelled, the results are shown without them."""
        study = yield self.task("Simulation", partial(self.work(workspace), trials="none"))
        if (trials := self.settings["trials"].value) != "none":
            yield Message(str(main_answer(study._found).parts[0]))
            with suppress(Back):
                study = yield self.task("Trials", partial(add_trials, study, trials))
        yield from self.finish(workspace, study)

    def rows(self, workspace: Workspace) -> list[Row]:
        """The teams come last, so that scripts of keys keep the numbers of the other rows."""
        site_rows = {name: _site_row(workspace, name) for name in SITE_NAMES}
        teams = site_rows.pop("site_teams")
        return [*site_rows.values(), *super().rows(workspace), teams]

    def finish(self, workspace: Workspace, study: Study) -> Dialogue[None]:
        assert isinstance(study, Simulation)
        best = study.best_addition

        def add() -> Dialogue[None]:
            assert best is not None
            if workspace.case != study.case:
                raise InputError("The open case has changed since it was simulated. Run the simulation again.")
            if (yield from editing.change(workspace, best["changes"])):
                yield Message(f"Added {best['what']} to the site, as one step that can be undone.")

        last = {"ADD THE BEST ADDITION TO THE SITE": add} if best else {}
        return results_menu(workspace, study, self.title, report_writers(study._in_full()), last=last)


def _site_row(workspace: Workspace, name: str) -> Row:
    field, value = FIELDS[name], workspace.case[name]
    if field.axis:
        typed = sum(one is not None for one in value)
        shown = f"typed for {counted(typed, 'subsystem')}" if typed else _SITE_DEFAULTS[name]
        return field.label, shown, partial(_edit_subsystems, workspace, name)
    shown = _SITE_DEFAULTS[name].format(workspace.results["fleet_size"]) if value is None else show_value(value)
    return field.label, shown, partial(editing.edit_field, workspace, name)


def _edit_subsystems(workspace: Workspace, name: str) -> Dialogue[None]:
    """A menu of the values that the simulation would use."""
    keys = {number: key for number, key in enumerate(SUBSYSTEMS.keys, 1) if workspace.results[f"active.{key}"]}

    def view() -> View:
        used: dict[str, float | str] = {}
        with suppress(InputError):  # Running says why a case cannot be simulated.
            used = {task.key: getattr(task, _TASK_ATTRIBUTES[name]) for task in site_of(workspace.results).tasks}
        if name != "site_spares":
            used = {key: "the team's" if value in (0, math.inf) else value for key, value in used.items()}
        names = subsystem_names(workspace.case)
        items = [Item(str(at), [names[at - 1], used.get(key)], [f"{name}.{key}"]) for at, key in keys.items()]
        items += [Item(str(GLOBAL), ["all of them alike", ""]), Item(asking.RETURN_KEY, ["go back", ""])]
        return View(FIELDS[name].label.upper(), ["SUBSYSTEM", "VALUE"], items, notes=[FIELDS[name].help])

    edited = {at: f"{name}.{key}" for at, key in keys.items()} | {GLOBAL: name}
    return asking.run_menu(view, {at: partial(editing.edit_field, workspace, it) for at, it in edited.items()})
