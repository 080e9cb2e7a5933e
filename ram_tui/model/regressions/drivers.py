"""The variables that the aircraft equations are written in, gathered under short names."""

from typing import NamedTuple

from ram_tui.model.equations import secondary, size, weights
from ram_tui.model.machinery.expressions import Expr, Shared
from ram_tui.model.machinery.notation import corrected, given, step, where

dry_weight = weights.dry_weight
avionics_weight = weights.avionics_weight
length = size.listed_length
length_span = size.length_plus_span
main_engines = given.main_engines
fuselage_area = secondary.fuselage_area
volume = secondary.fuselage_volume
wetted_area = secondary.wetted_area
wheels = secondary.wheels
actuators = secondary.actuators
surfaces = secondary.control_surfaces
kva = secondary.kva
hydraulic_systems = secondary.hydraulic_systems
fuel_tanks = secondary.fuel_tanks
oxidizer_tanks = secondary.oxidizer_tanks
avionics_systems = secondary.avionics_systems
avionics_types = secondary.avionics_types
cooling = secondary.cooling

launch_factor_or_weight = Shared(where(corrected("launch_factor_for_weight"), dry_weight, given.launch_factor))

# The MTBM and manhour equations give each tank the other's count. The rest do not.
lox_count = where(corrected("tank_counts"), oxidizer_tanks, fuel_tanks)
lh2_count = where(corrected("tank_counts"), fuel_tanks, oxidizer_tanks)


@step("Weight of one avionics system", "lb")
def weight_per_avionics_system() -> Expr:
    return avionics_weight / avionics_systems


class Engine(NamedTuple):
    """A subsystem that takes the aircraft engine equations."""

    system: str
    number: Expr
    unit_weight: Expr
    whole_weight: Expr


def _engine(system: str, key: str, number: Expr) -> Engine:
    return Engine(system, number, weights.unit_weight[key], weights.weight[key])


ENGINES = {
    "propulsion_main": _engine("main_engine", "propulsion_main", main_engines),
    "propulsion_rcs": _engine("rcs_engine", "propulsion_rcs", given.rcs_engines),
    "propulsion_oms": _engine("oms_engine", "propulsion_oms", given.oms_engines),
}
MAIN = ENGINES["propulsion_main"]
MPS = _engine("mps_engine", "propulsion_mps", main_engines)
