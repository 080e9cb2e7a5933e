"""`ram uncertainty`."""

from ram_tui.cli.case_options import AS_STORED, CaseFile, CaseOptions
from ram_tui.cli.output import AS_TEXT, Output
from ram_tui.cli.quantities import Whole
from ram_tui.cli.study_options import ONE_CORE, WorkOptions, described_by
from ram_tui.studies import catalog
from ram_tui.studies.engine.distributions import typed_distributions
from ram_tui.studies.uncertainty import uncertainty


@described_by(catalog.UNCERTAINTY)
def command(
    file: CaseFile = None,
    /,
    *,
    vary: list[str] | None = None,
    target: list[str] | None = None,
    result: list[str] | None = None,
    samples: Whole = catalog.SAMPLES,
    seed: Whole = 0,
    model_error: bool = False,
    options: CaseOptions = AS_STORED,
    work: WorkOptions = ONE_CORE,
    output: Output = AS_TEXT,
) -> None:
    inputs = typed_distributions(vary or ()) if vary or not model_error else {}
    output.check(file)
    opened = options.open(file, for_a_study=bool(inputs))
    with work.runner("Uncertainty") as runner:
        study = uncertainty(
            opened.case,
            inputs,
            results=result or (),
            targets=target or (),
            samples=samples,
            seed=seed,
            model_error=model_error,
            **runner._asdict(),
        )
    output.show(study._document, opened.warnings)
