"""The commands of the studies. Each is made from its study's declaration, and an unusual one adds its own steps."""

import inspect
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, nullcontext, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Annotated, Any

from cyclopts import Parameter

from ram_tui.cli.case_options import AS_STORED, CaseFile, CaseOptions, Opened, read
from ram_tui.cli.output import AS_TEXT, Output, Shown, print_csv, print_result, print_text, warn
from ram_tui.cli.quantities import WHOLE, measured_in
from ram_tui.errors import InputError
from ram_tui.files.saving import Destination, case_destination
from ram_tui.files.text import printable
from ram_tui.model.inputs.case import Case
from ram_tui.reports.document import Document
from ram_tui.reports.json import to_data
from ram_tui.studies.declaration import Declaration, Option, declaration
from ram_tui.studies.engine.answer import Answer
from ram_tui.studies.engine.distributions import typed_distributions
from ram_tui.studies.engine.plans import Plan, axis_of, split_setting
from ram_tui.studies.engine.runner import HERE, Progress, Runner

_QUIET_SECONDS = 1.0
_REDRAW_SECONDS = 0.1

SavedCase = Annotated[Path | None, Parameter(help="Save the case with the answer applied, as .toml or .DAT.")]


def command(name: str) -> Callable[..., None]:
    """The command of a study, as cyclopts reads it.

    It calls the study's steps with the declaration, then with the flags in their signature. The declared options that
    were typed arrive there as `**values`.
    """
    study = declaration(name)
    returned = inspect.signature(study.function).return_annotation
    is_solver = isinstance(returned, type) and issubclass(returned, Answer)
    usual: Callable[..., None] = _solver if is_solver else _plain
    steps = _OWN_STEPS.get(name, usual)
    options, about = dict(study.options), study.summary
    if name == "sensitivity":
        options = {**options, **declaration("sobol").options}
        about += " With --vary, find Sobol' indices instead: the share of the variance that each input causes."

    def run(*files: Any, **given: Any) -> None:
        for key, value in given.items():
            if key in options and (reader := options[key].read):
                given[key] = reader(value)
        steps(study, *files, **given)

    _, *own, _ = inspect.signature(steps).parameters.values()
    declared = [_parameter(key, option) for key, option in options.items()]
    parameters = sorted([*declared, *own], key=lambda parameter: parameter.kind)
    run.__dict__["__signature__"] = inspect.Signature(parameters)
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    run.__doc__ = about
    return run


def _parameter(name: str, option: Option) -> inspect.Parameter:
    """A declared option as a flag."""
    text, default = option.help, option.default
    if option.repeatable:
        text, default = f"{text} May be repeated.", None
    settings = [Parameter(name=f"--{option.flag.replace('_', '-')}", help=text)]
    if option.kind is int:
        settings.append(WHOLE)
    elif option.kind is float:
        settings.append(measured_in(option.measure))
    annotation = Annotated[option.kind, *settings]  # type: ignore[name-defined]
    return inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=default, annotation=annotation)


@Parameter(name="*")
@dataclass(frozen=True, kw_only=True)
class Flags:
    """The flags that the studies share: the case, where the work is done, and the output."""

    options: CaseOptions = AS_STORED
    workers: Annotated[int, WHOLE, Parameter(help="How many of this machine's cores to use.")] = 1
    scheduler: Annotated[str | None, Parameter(help="Run on the Dask cluster at this address.")] = None
    output: Output = AS_TEXT

    def compute(
        self, study: Declaration, file: Path | None, values: dict[str, Any], saved: Path | None = None
    ) -> tuple[Opened, Any]:
        """Check the files to be written, open the case and run the study. Returns the case and the study's outcome."""
        self.output.check(file, self.options.subsystems, also=[case_destination(saved)])
        opened = self.options.open(file, for_a_study=study.varies_inputs or bool(values.get("inputs")))
        with self.runner(study.short_title) as runner:
            return opened, study.function(opened.case, **values, **runner._asdict())

    @contextmanager
    def runner(self, label: str) -> Iterator[Runner]:
        if self.workers < 1:
            raise InputError(f"--workers must be at least 1, not {self.workers}.")
        if self.workers > 1 and self.scheduler is not None:
            raise InputError("Give --workers for this machine or --scheduler for a cluster, not both.")
        with ExitStack() as stack:
            executor = None
            if self.workers > 1 or self.scheduler is not None:
                from ram_tui.studies.engine.executors import cluster, local_pool

                pool = local_pool(self.workers) if self.scheduler is None else cluster(self.scheduler)
                executor = stack.enter_context(pool)
            yield Runner(executor, _progress_bar(label, stack))


NO_FLAGS = Flags()


def _progress_bar(label: str, stack: ExitStack) -> Progress | None:
    """A bar on stderr that appears once the work has taken a while. It has no thread, so workers can be forked."""
    if not sys.stderr.isatty():
        return None
    due = time.monotonic() + _QUIET_SECONDS
    bar = None

    def tell(done: int, total: int) -> None:
        nonlocal due, bar
        if time.monotonic() < due:
            return
        if bar is None:
            from rich import console, progress

            bar = progress.Progress(
                console=console.Console(stderr=True), auto_refresh=False, transient=True, redirect_stdout=False
            )
            stack.enter_context(bar).add_task(f"{label} (Ctrl+C cancels)", total=total, completed=done)
        bar.update(bar.task_ids[0], completed=done, total=total, refresh=True)
        due = time.monotonic() + _REDRAW_SECONDS

    return tell


def _plain(study: Declaration, file: CaseFile = None, /, *, flags: Flags = NO_FLAGS, **values: Any) -> None:
    """Run a study and print its report."""
    opened, outcome = flags.compute(study, file, values)
    flags.output.show(outcome._document, opened.warnings)


def _solver(
    study: Declaration, file: CaseFile = None, /, *, flags: Flags = NO_FLAGS, case: SavedCase = None, **values: Any
) -> None:
    """Run a study that returns an `Answer`. The case is saved only if it meets the target."""
    opened, answer = flags.compute(study, file, values, case)
    facts = {"reached": answer.reached, "message": answer.message, "changes": dict(answer.changes)}
    data = {**facts, "summary": answer.results.summary, **to_data(answer._document)}
    try:
        flags.output.show(answer._document, opened.warnings, data=data)
    finally:
        if case and answer.reached:
            _save(answer.case, case)
    if case and not answer.reached:
        raise InputError(f"{printable(str(case))} is not saved, because the target is not reached.")


def _save(case: Case, path: Path) -> None:
    from ram_tui.files.store import save

    warn(*save(case, path))


# The steps of the unusual commands. Each imports what it needs, so that no command loads another's study.


def _sweep(study: Declaration, file: CaseFile = None, /, *, flags: Flags = NO_FLAGS, **values: Any) -> None:
    """Write the cases to the files, or print them as CSV, while they are computed."""
    from ram_tui.studies.sweep import report
    from ram_tui.studies.sweep.files import Files
    from ram_tui.studies.sweep.study import run_sweep

    example, output = "dry_weight=100000:300000:5", flags.output
    cases, csv, par = values.get("cases"), values.get("csv"), values.get("par")
    axes = [axis_of(*split_setting(text, example)) for text in values.get("vary", ())]
    if cases:
        from ram_tui.studies.sweep.case_list import read_cases

        axes.insert(0, read_cases(cases, values.get("encoding"), values.get("sheet")).axis)
    if not axes:
        raise InputError(f"Say what to sweep, as in --vary {example}, or give --cases FILE.")
    plan = Plan(axes)
    output.check(file, cases, flags.options.subsystems, also=Files(csv, par).destinations())
    opened = flags.options.open(file, for_a_study=study.varies_inputs)
    files = Files(csv, par, output.xlsx, print_csv if output.format == "csv" else None)
    with flags.runner(study.short_title) as runner:
        sweep = run_sweep(opened.case, plan, values.get("results", ()), files, runner, earlier=opened.warnings)
    # The sweep has written its own workbook and printed its own CSV, and a picture has every chart.
    document = replace(sweep._document, title="", parts=[]) if files.print_csv else sweep._document
    charts = Document("", report.charts(sweep)) if output.plot else None
    replace(output, xlsx=None).show(document, opened.warnings, data=report.data(sweep), in_full=charts)


def _uncertainty(study: Declaration, file: CaseFile = None, /, *, flags: Flags = NO_FLAGS, **values: Any) -> None:
    """--vary may be left out only with --model-error. Otherwise its reader says what to write."""
    if "inputs" not in values:
        values["inputs"] = {} if values.get("model_error") else typed_distributions([])
    _plain(study, file, flags=flags, **values)


def _sensitivity(tornado: Declaration, file: CaseFile = None, /, *, flags: Flags = NO_FLAGS, **values: Any) -> None:
    """One command serves two studies, and --vary chooses between them."""
    study = declaration("sobol") if "inputs" in values else tornado
    if values.keys() - study.options.keys():
        raise InputError(
            "--percent and --top are for the tornado. --vary, --samples and --seed are for Sobol' indices."
        )
    _plain(study, file, flags=flags, **values)


def _solve(
    study: Declaration, file: CaseFile = None, /, *, flags: Flags = NO_FLAGS, case: SavedCase = None, **values: Any
) -> None:
    """--vary holds both the input's name and the range to search."""
    from ram_tui.studies.solve import parse_unknown

    values["name"], values["between"] = parse_unknown(values["name"])
    _solver(study, file, flags=flags, case=case, **values)


def _simulate(
    study: Declaration,
    file: CaseFile = None,
    /,
    *,
    flags: Flags = NO_FLAGS,
    case: Annotated[Path | None, Parameter(help="Save the case with its site, as .toml.")] = None,
    **values: Any,
) -> None:
    """Print the main answer before the trials, which take longer."""
    from ram_tui.studies.simulation.report import main_answer
    from ram_tui.studies.simulation.study import add_trials

    output, trials = flags.output, values.get("trials", study.options["trials"].default)
    opened, simulation = flags.compute(study, file, {**values, "trials": "none"}, case)
    if output.format == "text":
        with suppress(BrokenPipeError):  # The files are still to be written.
            print_result(main_answer(simulation._found), "text")
            print_text("\n")
    if trials != "none":
        with flags.runner("Trials") as runner:
            simulation = add_trials(simulation, trials, **runner._asdict())
    shown = full = simulation._in_full()
    if output.format == "text":
        report = simulation._document
        shown = replace(report, title="", parts=report.parts[1:], opening=report.opening[1:])
    try:
        output.show(shown, opened.warnings, data=simulation._data(), in_full=full)
    finally:
        if case:
            _save(simulation.case, case)


def _estimate(
    study: Declaration,
    *files: Annotated[
        Path, Parameter(help="A .DAT or a .toml case. Several are set side by side. By default, the 1996 vehicle.")
    ],
    options: CaseOptions = AS_STORED,
    format: Shown = "text",
    xlsx: Annotated[Path | None, Parameter(help="Save every result, assumption and driver as a workbook.")] = None,
    html: Annotated[Path | None, Parameter(help="Save the brief or the trade: one page for a design review.")] = None,
    **values: Any,
) -> None:
    """The estimate chooses its own basis, takes several files, and has a page in place of a picture."""
    from ram_tui.studies.estimate.concepts import BASELINE, Concept, estimate_all, naming, with_what_ifs

    output = Output(format=format, xlsx=xlsx)
    output.check(*files, options.subsystems, also=[Destination("--html", html, ".html")])
    starts, vehicles = [options.before_settings(read(file)) for file in files or [None]], []
    for start in starts:
        name = start.name if files else (options.kind or BASELINE).capitalize()
        with naming(name) if len(files) > 1 else nullcontext():
            prepared = options.prepared(start.case)
        vehicles.append(Concept(name, prepared.after(start.warnings)))
    concepts = with_what_ifs(vehicles, starts[0].case.replace(options.changes()), values.get("what_if", []))
    if html:
        from ram_tui.studies.brief.page import check_fit, write_page

        check_fit(len(concepts))
    outcome = estimate_all(concepts, values.get("seed", study.options["seed"].default), HERE)
    try:
        output.show(outcome._document, data=outcome._data(), in_full=outcome._in_full() if xlsx else None)
    finally:
        if html:
            write_page(html, outcome, concepts[0].name)


_OWN_STEPS: dict[str, Callable[..., None]] = {
    "sweep": _sweep,
    "uncertainty": _uncertainty,
    "sensitivity": _sensitivity,
    "solve": _solve,
    "simulate": _simulate,
    "estimate": _estimate,
}
