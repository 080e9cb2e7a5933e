"""The values of a subsystem whose source is not aircraft: the shuttle's records, or typed ones."""

from collections.abc import Sequence

from ram_tui.model.equations.weights import units
from ram_tui.model.inputs.fields import FIELDS
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.machinery.expressions import Data, Expr
from ram_tui.model.machinery.notation import Quantity, among, given, refit, step, where
from ram_tui.model.records import defaults as defaults
from ram_tui.model.records.shuttle import ENGINE_COUNTS
from ram_tui.model.refit.equations import manhours_slope, mtbm_slope, weight_over_shuttle


def _value(name: str, label: str, records: Sequence[float], scale: Expr) -> Quantity:
    record = Data(name.replace("shuttle", "recorded"), SUBSYSTEMS, records, "shuttle data")
    value = getattr(given, name).otherwise(where(refit, record * scale, record))
    about = "The refit assumes that the shuttle's record scales with the subsystem's size. A typed value never scales."
    return Quantity(name, label, FIELDS[name].unit, value, about, if_deleted=None)


@step("Engines over those on the shuttle", if_deleted=None)
def engines_over_shuttle() -> Expr:
    """The shuttle's scheduled work is that of all its engines. For a subsystem that is no engine, this is 1."""
    counts = Data("shuttle_engines", SUBSYSTEMS, [ENGINE_COUNTS.get(key, 1) for key in SUBSYSTEMS.keys], "shuttle data")
    return where(among(ENGINE_COUNTS, "engines"), units / counts, 1)


shuttle_mtbm = _value("shuttle_mtbm", "Shuttle or typed MTBM", defaults.SHUTTLE_MTBM, weight_over_shuttle**mtbm_slope)
shuttle_manhours = _value(
    "shuttle_manhours",
    "Shuttle or typed on-vehicle manhours per action",
    defaults.SHUTTLE_MANHOURS,
    weight_over_shuttle**manhours_slope,
)
# Scheduled work scales as unscheduled work does: with the manhours per action over the MTBM, and with the engines.
shuttle_scheduled_manhours = _value(
    "shuttle_scheduled_manhours",
    "Shuttle or typed scheduled manhours",
    defaults.SHUTTLE_SCHEDULED_MANHOURS,
    weight_over_shuttle ** (manhours_slope - mtbm_slope) * engines_over_shuttle,
)
