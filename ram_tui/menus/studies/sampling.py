"""The forms of the studies that run many cases: sweep, uncertainty and sensitivity."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from ram_tui.errors import InputError
from ram_tui.files import sheet
from ram_tui.files.values import parse_quantity
from ram_tui.menus import filing
from ram_tui.menus.methods.files import ask_encoding
from ram_tui.menus.prompt import Dialogue, Progress
from ram_tui.menus.studies.form import Form, InputsForm, Row, Setting, one_of, whole_number
from ram_tui.menus.studies.results import report_writers, results_menu
from ram_tui.model.inputs.fields import Choice
from ram_tui.model.inputs.units import PERCENT
from ram_tui.studies import catalog
from ram_tui.studies.engine.distributions import FORMS, distribution_of
from ram_tui.studies.engine.executors import every_core
from ram_tui.studies.engine.names import allowed, nominal, result_name, result_names
from ram_tui.studies.engine.plans import axis_of
from ram_tui.studies.engine.runner import Runner
from ram_tui.studies.engine.study import Study
from ram_tui.studies.engine.targets import parse_target
from ram_tui.studies.sobol import sobol
from ram_tui.studies.sweep import report as sweep_report
from ram_tui.studies.sweep.files import Files
from ram_tui.studies.sweep.report import Sweep
from ram_tui.studies.sweep.study import run_sweep, sweep
from ram_tui.studies.tornado import is_stepped, moves, sensitivity
from ram_tui.studies.uncertainty import uncertainty
from ram_tui.workspace import Workspace

_SUGGESTED_PERCENT = 20


def _result_list(text: str) -> list[str]:
    return result_names(text.replace(",", " ").split())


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
    entry = catalog.SWEEP
    values_help = "Type START:STOP:COUNT, or a list A,B,C."

    def __init__(self) -> None:
        super().__init__()
        self.cases = replace(self.setting("cases", str), suffixes=sheet.SUFFIXES)
        self.encoding: str | None = None
        self.results = self.setting("result", _result_list)
        self.settings = [self.cases, self.results]

    def edit(self, workspace: Workspace, setting: Setting) -> Dialogue[None]:
        yield from super().edit(workspace, setting)
        if setting is self.cases and setting.value:
            self.encoding = None
            self.encoding = yield from ask_encoding(filing.typed_path(workspace, setting.value))

    def read_values(self, name: str, text: str) -> object:
        return axis_of(name, text)

    def suggest(self, workspace: Workspace, name: str) -> str:
        values = _nearby(workspace, name)
        return ",".join(values) if is_stepped(name) or not values else f"{values[0]}:{values[-1]}:21"

    def work(self, workspace: Workspace) -> Callable[..., Study]:
        if not self.inputs and not self.cases.value:
            raise InputError("Add an input to vary first, or name a file of cases.")
        cases = filing.typed_path(workspace, self.cases.value) if self.cases.value else None
        study = partial(sweep, workspace.case, self.texts(), cases=cases, encoding=self.encoding)
        return partial(study, results=self.results.value or (), keep=False)

    def finish(self, workspace: Workspace, study: Study) -> Dialogue[None]:
        assert isinstance(study, Sweep)

        def every_case(path: Path, progress: Progress) -> Sequence[str]:
            # The cases were not kept, since there may be millions. Running them again gives the same.
            files = Files(**dict[str, Any]({path.suffix.lower()[1:]: path}))
            with every_core() as executor:
                return run_sweep(study.case, study._plan, study._chosen, files, Runner(executor, progress))._notes

        report = report_writers(study._document, sweep_report.charts(study))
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
    entry = catalog.UNCERTAINTY

    def __init__(self) -> None:
        super().__init__()

        def read(text: str) -> list[str]:
            return [str(parse_target(one)) for one in text.split(",")]

        self.settings = [
            self.setting("target", read, more_help=" Commas separate several."),
            self.setting("result", _result_list),
            self.setting("samples", whole_number),
            self.setting("seed", whole_number),
        ]
        self.model_error = self.setting("model_error", one_of("yes", "no"), "no", " Type yes or no.")

    def rows(self, workspace: Workspace) -> list[Row]:
        """The form's rows. The model's error comes after the inputs, whose numbers key scripts rely on."""
        row = self.model_error.label, self.model_error.text, partial(self.edit, workspace, self.model_error)
        return [*super().rows(workspace), row]

    def work(self, workspace: Workspace) -> Callable[..., Study]:
        targets, results, samples, seed = (setting.value for setting in self.settings)
        error = self.model_error.value == "yes"
        study = partial(uncertainty, workspace.case, self.texts() if error else self.distributions())
        return partial(
            study, targets=targets or (), results=results or (), samples=samples, seed=seed, model_error=error
        )


class SobolForm(_DistributionsForm):
    entry = catalog.SOBOL

    def __init__(self) -> None:
        super().__init__()
        readers: dict[str, Callable[[str], object]] = {
            "result": result_name,
            "samples": whole_number,
            "seed": whole_number,
        }
        self.settings = [self.setting(name, read) for name, read in readers.items()]

    def work(self, workspace: Workspace) -> Callable[..., Study]:
        result, samples, seed = (setting.value for setting in self.settings)
        return partial(sobol, workspace.case, self.distributions(), result=result, samples=samples, seed=seed)


class TornadoForm(Form):
    entry = catalog.TORNADO

    def __init__(self) -> None:
        readers: dict[str, Callable[[str], object]] = {
            "result": result_name,
            "percent": partial(parse_quantity, measure=PERCENT),
            "top": whole_number,
        }
        self.settings = [self.setting(name, read) for name, read in readers.items()]

    def work(self, workspace: Workspace) -> Callable[..., Study]:
        result, percent, top = (setting.value for setting in self.settings)
        return partial(sensitivity, workspace.case, result, percent=percent, top=top)
