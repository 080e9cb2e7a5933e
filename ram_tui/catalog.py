"""The list of the studies and of the companion methods, each in the order of its menu.

Nothing is imported here, so that a command or the app starts without the modules that it does not need.
"""

from typing import NamedTuple

STUDIES = {
    "sweep": "ram_tui.studies.sweep.study",
    "uncertainty": "ram_tui.studies.uncertainty",
    "sensitivity": "ram_tui.studies.tornado",
    "sobol": "ram_tui.studies.sobol",
    "crews": "ram_tui.studies.crews",
    "allocate": "ram_tui.studies.allocation",
    "solve": "ram_tui.studies.solve",
    "estimate": "ram_tui.studies.estimate.concepts",
    "simulate": "ram_tui.studies.simulation.study",
}
"""The name of each study's function and command, and the module that declares it. A new one goes last."""


class Method(NamedTuple):
    """A companion method. Its command is in `cli/methods/` and its menu in `menus/methods/`, in modules of its name."""

    title: str
    """Its row in the app's menu."""
    summary: str
    """Its line in `ram method --help`."""
    words: str
    """Other words that the palette finds it by."""
    draft: str = ""
    """A plural name for what is typed into it that no case file holds, if anything. See `workspace.MethodDraft`."""


METHODS = {
    "repair_times": Method(
        "REPAIR TIMES: percentiles, and the chance of being ready",
        "Repair-time distributions and the chance of being ready (Dietz, 1985).",
        "distribution lognormal spread readiness",
    ),
    "mttr": Method(
        "MTTR: manhours from a list of replaceable items",
        "Mean time to repair from a list of replaceable items (RADC-TR-78-169).",
        "mean time to repair electronics maintainability",
    ),
    "navy": Method(
        "NAVY BASELINE: an MTBM from Navy aircraft",
        "Hours between failures from Navy aircraft baselines (Vought, 1980).",
        "naval helicopter",
        draft="Navy parameters",
    ),
    "validate": Method(
        "VALIDATION: RAM beside the records of real aircraft and rockets",
        "RAM's predictions beside the records of real aircraft and rockets.",
        "validate verify accuracy trust",
    ),
}
