"""`ram sensitivity`."""

from typing import Any

from ram_tui.cli.case_options import AS_STORED, CaseOptions
from ram_tui.cli.output import show
from ram_tui.cli.study_options import ONE_CORE, CaseFile, Plot, Shown, Workbook, WorkOptions
from ram_tui.cli.study_output import check_files
from ram_tui.errors import InputError
from ram_tui.studies.distributions import typed_distributions
from ram_tui.studies.sensitivity import sensitivity
from ram_tui.studies.sobol import sobol
from ram_tui.studies.study import Study


def command(
    file: CaseFile = None,
    /,
    *,
    result: str = "mission_reliability",
    percent: float | None = None,
    top: int | None = None,
    vary: list[str] | None = None,
    samples: int | None = None,
    seed: int | None = None,
    options: CaseOptions = AS_STORED,
    work: WorkOptions = ONE_CORE,
    format: Shown = "text",
    plot: Plot = None,
    xlsx: Workbook = None,
) -> None:
    """Rank the inputs by their effect on a result: all of them in a tornado chart, or some by Sobol' indices.

    Parameters
    ----------
    result
        The result to explain.
    percent
        How far the tornado moves each input either way. By default 10.
    top
        How many inputs the tornado lists, or 0 for all. By default 15.
    vary
        An input and its distribution, as for `ram uncertainty`; may be repeated. It asks for Sobol' indices.
    samples
        Samples for Sobol' indices. By default 8192.
    seed
        The same seed gives the same samples.
    """
    tornado, sampling = _given(percent=percent, top=top), _given(samples=samples, seed=seed)
    if tornado if vary else sampling:
        raise InputError(
            "--percent and --top are for the tornado. --vary, --samples and --seed are for Sobol' indices."
        )
    inputs = typed_distributions(vary) if vary else {}
    check_files([file], xlsx, plot=plot)
    case = options.open(file, inputs)
    study: Study
    with work.runner("Sensitivity") as runner:
        if inputs:
            study = sobol(case, inputs, result=result, **sampling, **runner._asdict())
        else:
            study = sensitivity(case, result, **tornado, **runner._asdict())
    show(study._document(), format, plot=plot, xlsx=xlsx)


def _given(**options: Any) -> dict[str, Any]:
    return {name: value for name, value in options.items() if value is not None}
