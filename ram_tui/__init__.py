"""RAM: the Reliability and Maintainability model for reusable space vehicles (Ebeling, NASA-CR-203254).

The names here are the whole Python API, with the component in `ram_tui.openmdao`. The other modules are private,
and may change in any release.

>>> from ram_tui import Case, run
>>> round(run(Case(dry_weight=10_200))["mission_reliability"], 4)
0.4983
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from ram_tui.catalog import STUDIES
from ram_tui.errors import InputError
from ram_tui.version import VERSION as __version__  # noqa: N811

if TYPE_CHECKING:
    from ram_tui.files.store import load, save
    from ram_tui.files.subsystem_table import with_subsystems
    from ram_tui.model.inputs.case import Case
    from ram_tui.model.kinds import of_kind
    from ram_tui.model.operations import like
    from ram_tui.reports.subsystem_template import subsystem_table
    from ram_tui.review.results import Results, run
    from ram_tui.studies.allocation import allocate
    from ram_tui.studies.crews import crews
    from ram_tui.studies.estimate.concepts import estimate
    from ram_tui.studies.simulation.study import simulate
    from ram_tui.studies.sobol import sobol
    from ram_tui.studies.solve import solve
    from ram_tui.studies.sweep.study import sweep
    from ram_tui.studies.tornado import sensitivity
    from ram_tui.studies.uncertainty import uncertainty

__all__ = [
    "Case",
    "InputError",
    "Results",
    "__version__",
    "allocate",
    "crews",
    "estimate",
    "like",
    "load",
    "of_kind",
    "run",
    "save",
    "sensitivity",
    "simulate",
    "sobol",
    "solve",
    "subsystem_table",
    "sweep",
    "uncertainty",
    "with_subsystems",
]

# Each name is imported when first used, so that a command starts without the modules that it does not need.
_HOMES = {
    "Case": "ram_tui.model.inputs.case",
    "of_kind": "ram_tui.model.kinds",
    "like": "ram_tui.model.operations",
    "with_subsystems": "ram_tui.files.subsystem_table",
    "subsystem_table": "ram_tui.reports.subsystem_template",
    "Results": "ram_tui.review.results",
    "run": "ram_tui.review.results",
    "load": "ram_tui.files.store",
    "save": "ram_tui.files.store",
}


def __getattr__(name: str) -> Any:
    home = _HOMES.get(name) or STUDIES.get(name)
    if home is None:
        raise AttributeError(f"module 'ram_tui' has no attribute {name!r}")
    from ram_tui.arguments import checked

    found = getattr(import_module(home), name)
    globals()[name] = found if isinstance(found, type) else checked(found)
    return globals()[name]


def __dir__() -> list[str]:
    return __all__
