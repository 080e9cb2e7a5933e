"""The values of a subsystem whose source is not aircraft: the shuttle's records, or typed ones."""

from collections.abc import Sequence

from ram_tui.model.expressions import Data, Expr
from ram_tui.model.fields import FIELDS
from ram_tui.model.functions import given, refit, where
from ram_tui.model.quantities import Quantity
from ram_tui.model.records import defaults as defaults
from ram_tui.model.refit.equations import manhours_slope, mtbm_slope, weight_over_shuttle
from ram_tui.model.wbs import SUBSYSTEMS


def _value(name: str, label: str, records: Sequence[float], slope: Expr) -> Quantity:
    record = Data(name.replace("shuttle", "recorded"), SUBSYSTEMS, records, "shuttle data")
    value = getattr(given, name).otherwise(where(refit, record * weight_over_shuttle**slope, record))
    about = "The refit assumes that the shuttle's record scales with weight. A typed value never scales."
    return Quantity(name, label, FIELDS[name].unit, value, about, if_deleted=None)


shuttle_mtbm = _value("shuttle_mtbm", "Shuttle or typed MTBM", defaults.SHUTTLE_MTBM, mtbm_slope)
shuttle_manhours = _value(
    "shuttle_manhours",
    "Shuttle or typed on-vehicle manhours per action",
    defaults.SHUTTLE_MANHOURS,
    manhours_slope,
)
# Scheduled work scales as unscheduled work does: with the manhours per action, over the MTBM.
shuttle_scheduled_manhours = _value(
    "shuttle_scheduled_manhours",
    "Shuttle or typed scheduled manhours",
    defaults.SHUTTLE_SCHEDULED_MANHOURS,
    manhours_slope - mtbm_slope,
)
