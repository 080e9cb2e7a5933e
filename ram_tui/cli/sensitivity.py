"""`ram sensitivity`."""

from typing import Annotated, Any

from ram_tui.cli.case_options import AS_STORED, CaseFile, CaseOptions
from ram_tui.cli.output import AS_TEXT, Output
from ram_tui.cli.quantities import PERCENT, WholeIfGiven
from ram_tui.cli.study_options import ONE_CORE, WorkOptions, described_by
from ram_tui.errors import InputError
from ram_tui.studies import catalog
from ram_tui.studies.engine.distributions import typed_distributions
from ram_tui.studies.engine.study import Study
from ram_tui.studies.sobol import sobol
from ram_tui.studies.tornado import sensitivity


@described_by(catalog.TORNADO, catalog.SOBOL)
def command(
    file: CaseFile = None,
    /,
    *,
    result: str = "mission_reliability",
    percent: Annotated[float | None, PERCENT] = None,
    top: WholeIfGiven = None,
    vary: list[str] | None = None,
    samples: WholeIfGiven = None,
    seed: WholeIfGiven = None,
    options: CaseOptions = AS_STORED,
    work: WorkOptions = ONE_CORE,
    output: Output = AS_TEXT,
) -> None:
    tornado, sampling = _given(percent=percent, top=top), _given(samples=samples, seed=seed)
    if tornado if vary else sampling:
        raise InputError(
            "--percent and --top are for the tornado. --vary, --samples and --seed are for Sobol' indices."
        )
    inputs = typed_distributions(vary) if vary else {}
    output.check(file)
    opened = options.open(file, for_a_study=bool(inputs))
    study: Study
    with work.runner("Sensitivity") as runner:
        if inputs:
            study = sobol(opened.case, inputs, result=result, **sampling, **runner._asdict())
        else:
            study = sensitivity(opened.case, result, **tornado, **runner._asdict())
    output.show(study._document, opened.warnings)


def _given(**options: Any) -> dict[str, Any]:
    return {name: value for name, value in options.items() if value is not None}
