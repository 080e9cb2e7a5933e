"""What the commands of the studies share: their help, where they run, and how a solver's answer is shown and saved."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from inspect import signature
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, TypeVar, get_args

from cyclopts import Parameter

from ram_tui.cli.case_options import Opened
from ram_tui.cli.output import Output, warn
from ram_tui.cli.progress_bar import progress_bar
from ram_tui.cli.quantities import WHOLE
from ram_tui.errors import InputError
from ram_tui.files.text import printable
from ram_tui.reports.json import to_data
from ram_tui.studies.catalog import Entry
from ram_tui.studies.engine.runner import Runner

if TYPE_CHECKING:
    from ram_tui.studies.engine.answer import Answer

Command = TypeVar("Command", bound=Callable[..., None])
SavedCase = Annotated[Path | None, Parameter(help="Save the case with the answer applied, as .toml or .DAT.")]


def described_by(*entries: Entry) -> Callable[[Command], Command]:
    """Give a command the help of these studies, as the docstring that cyclopts reads."""

    def describe(command: Command) -> Command:
        lines = [" ".join(entry.help for entry in entries), "", "Parameters", "----------"]
        for name, option in {name: option for entry in entries for name, option in entry.options.items()}.items():
            parameter = signature(command).parameters[name]
            repeats = " May be repeated." * (list[str] in get_args(parameter.annotation))
            default = f" By default {option.default}." * (parameter.default is None and option.default is not None)
            lines += [name, f"    {option.help}{repeats}{default}"]
        command.__doc__ = "\n".join(lines)
        return command

    return describe


@Parameter(name="*")
@dataclass(frozen=True, kw_only=True)
class WorkOptions:
    workers: Annotated[int, WHOLE, Parameter(help="How many of this machine's cores to use.")] = 1
    scheduler: Annotated[str | None, Parameter(help="Run on the Dask cluster at this address.")] = None

    @contextmanager
    def runner(self, label: str) -> Iterator[Runner]:
        if self.workers < 1:
            raise InputError(f"--workers must be at least 1, not {self.workers}.")
        if self.workers > 1 and self.scheduler is not None:
            raise InputError("Give --workers for this machine or --scheduler for a cluster, not both.")
        with ExitStack() as stack:
            executor = None
            if self != ONE_CORE:
                from ram_tui.studies.engine.executors import cluster, local_pool

                pool = local_pool(self.workers) if self.scheduler is None else cluster(self.scheduler)
                executor = stack.enter_context(pool)
            yield Runner(executor, progress_bar(label, stack))


ONE_CORE = WorkOptions()


def show_answer(answer: "Answer", opened: Opened, output: Output, case: Path | None) -> None:
    """Print a solver's answer and save its files. The case is saved only if it meets the target."""
    facts = {"reached": answer.reached, "message": answer.message, "changes": dict(answer.changes)}
    data = {**facts, "summary": answer.results.summary, **to_data(answer._document)}
    try:
        output.show(answer._document, opened.warnings, data=data)
    finally:
        if case and answer.reached:
            from ram_tui.files.store import save

            warn(*save(answer.case, case))
    if case and not answer.reached:
        raise InputError(f"{printable(str(case))} is not saved, because the target is not reached.")
