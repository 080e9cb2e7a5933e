"""`ram run`."""

from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Annotated, Any

from cyclopts import Group, Parameter

from ram_tui.cli.case_options import AS_STORED, CaseOptions
from ram_tui.cli.output import Format
from ram_tui.cli.run_job import SUFFIXES, ReportName, run_job


def _turn_days_need_cst(arguments: Any) -> None:
    given = {argument.name for argument in arguments if argument.tokens}
    if "--turn-days" in given and "--cst" not in given:
        raise ValueError("--turn-days is the turn time in a .CST file, so it needs --cst.")


@Parameter(name="*", group=Group("Files to write", validator=_turn_days_need_cst))
@dataclass(frozen=True, kw_only=True)
class Files:
    dat: Annotated[Path | None, Parameter(help="The inputs, as a 1996 .DAT file.")] = None
    cst: Annotated[Path | None, Parameter(help="The results for the cost model, as a .CST file.")] = None
    turn_days: Annotated[
        float | None, Parameter(help="The turn time in the .CST. By default the weighted-average turnaround.")
    ] = None
    asc: Annotated[Path | None, Parameter(help="The inputs and every report, as a 1996 .ASC text file.")] = None
    case: Annotated[Path | None, Parameter(help="Every input, as a .toml case file.")] = None
    xlsx: Annotated[Path | None, Parameter(help="The inputs, every report and the warnings, as a workbook.")] = None


NO_FILES = Files()


def command(
    file: Path | None = None,
    /,
    *,
    report: Annotated[tuple[ReportName, ...], Parameter(show_default=False)] = (),
    format: Format = "text",
    options: CaseOptions = AS_STORED,
    files: Files = NO_FILES,
) -> None:
    """Compute one vehicle, print its reports and write its files.

    Parameters
    ----------
    file
        A .DAT or a .toml case. By default the 1996 default vehicle.
    report
        A report to print; may be repeated. By default the summary, followed by the headline results.
    format
        How to print the result.
    """
    paths = {flag: getattr(files, flag) for flag in SUFFIXES}
    run_job(file=file, **asdict(options), report=report, format=format, paths=paths, turn_days=files.turn_days)
