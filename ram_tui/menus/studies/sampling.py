"""The forms of the studies that run many cases: sweep, uncertainty and sensitivity."""

import os
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from pathlib import Path

from ram_tui.errors import InputError
from ram_tui.files.numbers import parse_number
from ram_tui.menus.prompt import Dialogue, Progress
from ram_tui.menus.studies.form import NONE, Form, InputsForm, Setting, whole_number
from ram_tui.menus.studies.saving import report_writers, results_menu
from ram_tui.model.fields import Choice
from ram_tui.studies import sensitivity, sobol, sweep_report, uncertainty
from ram_tui.studies.distributions import FORMS, distribution_of
from ram_tui.studies.names import allowed, nominal, result_name, result_names
from ram_tui.studies.plans import axis_of
from ram_tui.studies.running import Runner
from ram_tui.studies.study import Study
from ram_tui.studies.sweep import Sweep, run_sweep, sweep
from ram_tui.studies.sweep_files import Files
from ram_tui.studies.swings import is_stepped, moves
from ram_tui.studies.targets import parse_target
from ram_tui.workspace import Workspace

RESULTS_HELP = "Such as mission_reliability, total_manhours, manpower, turn_time_days, fleet_size or spares.tiles."
TARGET_HELP = "RESULT=VALUE for that value or better, or RESULT>=VALUE, or RESULT<=VALUE."

_SUGGESTED_PERCENT = 20


def _one_result() -> Setting:
    return Setting("Result", "mission_reliability", result_name, RESULTS_HELP)


def _some_results() -> Setting:
    def read(text: str) -> list[str]:
        return result_names(text.replace(",", " ").split())

    return Setting("Results, in place of the headlines", NONE, read, RESULTS_HELP, optional=True)


def _sampling(samples: int) -> list[Setting]:
    return [
        Setting("Samples", str(samples), whole_number, "A power of 2 is the most accurate."),
        Setting("Seed", "0", whole_number, "The same seed gives the same samples."),
    ]


def _nearby(workspace: Workspace, name: str) -> list[str]:
    """Values to suggest: a choice's options, or the present value and some near it, in rising order."""
    limits, present = allowed(name), nominal(workspace.results, name)
    if isinstance(limits, Choice):
        return list(limits.options)
    if present is None:
        return []
    values = {present, *(move.value for move in moves(name, present, _SUGGESTED_PERCENT))}
    return [f"{value:.7g}" for value in sorted(values)] if len(values) > 1 else []


class SweepForm(InputsForm):
    title = "SWEEP: A GRID OR A LIST OF CASES"
    about = "Runs every combination of the inputs' values, for each case in the file if there is one."
    values_help = "Type START:STOP:COUNT, or a list A,B,C."

    def __init__(self) -> None:
        super().__init__()
        about = "A CSV file with a column for each input and a row for each case."
        self.cases = Setting("Cases from a file", NONE, os.path.expanduser, about, optional=True, suffixes=(".csv",))
        self.results = _some_results()
        self.settings = [self.cases, self.results]

    def read_values(self, name: str, text: str) -> object:
        return axis_of(name, text)

    def suggest(self, workspace: Workspace, name: str) -> str:
        values = _nearby(workspace, name)
        return ",".join(values) if is_stepped(name) or not values else f"{values[0]}:{values[-1]}:21"

    def work(self, workspace: Workspace) -> Callable[..., Study]:
        if not self.inputs and not self.cases.value:
            raise InputError("Add an input to vary first, or name a file of cases.")
        cases = workspace.folder / self.cases.value if self.cases.value else None
        return partial(sweep, workspace.case, self.texts(), cases=cases, results=self.results.value or (), keep=False)

    def varied(self, study: Study) -> Iterable[str]:
        assert isinstance(study, Sweep)
        return study._plan.inputs

    def finish(self, workspace: Workspace, study: Study) -> Dialogue[None]:
        assert isinstance(study, Sweep)

        def every_case(path: Path, progress: Progress) -> Sequence[str]:
            # The cases were not kept, since there may be millions. Running them again gives the same.
            files = Files(**{path.suffix.lower()[1:]: path})
            return run_sweep(study.case, study._plan, study._chosen, files, Runner(None, progress))._notes

        report = report_writers(study._document(), sweep_report.charts(study))
        writers = dict.fromkeys((".csv", ".par", ".xlsx"), every_case)
        return results_menu(workspace, study, self.title, {**writers, **report, **writers})


class _DistributionsForm(InputsForm):
    values_help = f"Type one of {'  '.join(f'{kind}:{form}' for kind, form in FORMS.items())}."

    def read_values(self, name: str, text: str) -> object:
        return distribution_of(name, text)

    def suggest(self, workspace: Workspace, name: str) -> str:
        values = _nearby(workspace, name)
        kind = "choice" if is_stepped(name) else "triangular" if len(values) == 3 else "uniform"
        return f"{kind}:{','.join(values)}" if values else ""

    def distributions(self) -> dict[str, str]:
        if not self.inputs:
            raise InputError("Add an input and its distribution first.")
        return self.texts()


class UncertaintyForm(_DistributionsForm):
    title = "UNCERTAINTY: THE SPREAD OF THE RESULTS"
    about = "Samples the inputs from their distributions: percentiles, a histogram and the chance of meeting targets."

    def __init__(self) -> None:
        super().__init__()

        def read(text: str) -> list[str]:
            return [str(parse_target(one)) for one in text.split(",")]

        targets = Setting("Targets", NONE, read, f"{TARGET_HELP} Commas separate several.", optional=True)
        self.settings = [targets, _some_results(), *_sampling(uncertainty.SAMPLES)]

    def work(self, workspace: Workspace) -> Callable[..., Study]:
        targets, results, samples, seed = (setting.value for setting in self.settings)
        study = partial(uncertainty.uncertainty, workspace.case, self.distributions())
        return partial(study, targets=targets or (), results=results or (), samples=samples, seed=seed)


class SobolForm(_DistributionsForm):
    title = "SOBOL INDICES: SHARES OF THE VARIANCE"
    about = "Shares the variance of a result among uncertain inputs, with their interactions."

    def __init__(self) -> None:
        super().__init__()
        self.settings = [_one_result(), *_sampling(sobol.SAMPLES)]

    def work(self, workspace: Workspace) -> Callable[..., Study]:
        result, samples, seed = (setting.value for setting in self.settings)
        return partial(sobol.sobol, workspace.case, self.distributions(), result=result, samples=samples, seed=seed)


class TornadoForm(Form):
    title = "SENSITIVITY: A TORNADO OF ALL INPUTS"
    about = "Moves every input alone, down and up, and ranks them by their effect."

    def __init__(self) -> None:
        self.settings = [
            _one_result(),
            Setting(
                "Step in percent", f"{sensitivity.PERCENT:g}", parse_number, "How far each input moves either way."
            ),
            Setting("Inputs to list", str(sensitivity.TOP), whole_number, "0 lists all that have an effect."),
        ]

    def work(self, workspace: Workspace) -> Callable[..., Study]:
        result, percent, top = (setting.value for setting in self.settings)
        return partial(sensitivity.sensitivity, workspace.case, result, percent=percent, top=top)
