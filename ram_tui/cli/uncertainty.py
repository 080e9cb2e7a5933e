"""`ram uncertainty`."""

from ram_tui.cli.case_options import AS_STORED, CaseOptions
from ram_tui.cli.output import show
from ram_tui.cli.study_options import ONE_CORE, CaseFile, Plot, Seed, Shown, Workbook, WorkOptions
from ram_tui.cli.study_output import check_files
from ram_tui.studies.distributions import typed_distributions
from ram_tui.studies.uncertainty import SAMPLES, uncertainty


def command(
    file: CaseFile = None,
    /,
    *,
    vary: list[str] | None = None,
    target: list[str] | None = None,
    result: list[str] | None = None,
    samples: int = SAMPLES,
    seed: Seed = 0,
    options: CaseOptions = AS_STORED,
    work: WorkOptions = ONE_CORE,
    format: Shown = "text",
    plot: Plot = None,
    xlsx: Workbook = None,
) -> None:
    """Give inputs distributions, and see the spread of the results.

    Parameters
    ----------
    vary
        An input and its distribution, as NAME=uniform:LOW,HIGH, triangular:LOW,MODE,HIGH, normal:MEAN,SD,
        lognormal:MEAN,SD or choice:A,B,C; may be repeated.
    target
        Show the chance of RESULT=VALUE or better, or of `'RESULT<=VALUE'`; may be repeated.
    result
        A result to describe, in place of the five headlines; may be repeated.
    samples
        How many cases to run. A power of 2 is the most accurate.
    """
    inputs = typed_distributions(vary or ())
    check_files([file], xlsx, plot=plot)
    case = options.open(file, inputs)
    with work.runner("Uncertainty") as runner:
        study = uncertainty(
            case, inputs, results=result or (), targets=target or (), samples=samples, seed=seed, **runner._asdict()
        )
    show(study._document(), format, plot=plot, xlsx=xlsx)
