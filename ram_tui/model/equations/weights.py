"""Which subsystems the vehicle has, what they weigh and how many units each has."""

from ram_tui.model.inputs.wbs import AVIONICS, SUBSYSTEMS
from ram_tui.model.machinery.expressions import Data, Expr
from ram_tui.model.machinery.notation import among, by_subsystem, given, ratio, refit, result, step, sum_over, where
from ram_tui.model.records import defaults as defaults
from ram_tui.model.refit.coefficients import AIRCRAFT_SHARES
from ram_tui.model.regressions.weight import aircraft_weight

every_subsystem = among(SUBSYSTEMS.keys, "every subsystem")
avionics = among(AVIONICS, "avionics")
preconceptual = given.mode.equals(0)


@step("Share of the dry weight, as chosen", if_deleted=None)
def chosen_share() -> Expr:
    """A typed share, or that of the chosen distribution."""
    median = Data("median_aircraft_share", SUBSYSTEMS, AIRCRAFT_SHARES, "the refit")
    share: Expr = where(refit, median, aircraft_weight / sum_over(every_subsystem, aircraft_weight))
    for option, shares in (
        ("small", defaults.SMALL_VEHICLE_SHARES),
        ("large", defaults.LARGE_VEHICLE_SHARES),
        ("shuttle", defaults.SHUTTLE_SHARES),
    ):
        table = Data(f"{option}_share", SUBSYSTEMS, shares, f"the {option} distribution")
        share = where(given.weight_distribution.chosen(option), table, share)
    return given.weight_share.otherwise(share)


@step("Share of the dry weight, avionics merged", if_deleted=None)
def merged_share() -> Expr:
    """When avionics are aggregated, the first avionics subsystem takes the shares of all six."""
    merged = where(among(AVIONICS[:1], "aggregated avionics"), sum_over(avionics, chosen_share), 0)
    return where(given.aggregate_avionics & avionics, merged, chosen_share)


@result("Share of the dry weight", legacy="PWTS", if_deleted=None)
def weight_share() -> Expr:
    return where(preconceptual, merged_share, chosen_share)


@result("1 if the subsystem is computed, 0 if deleted", legacy="OP$", if_deleted=None)
def active() -> Expr:
    """In mode 0 only a weight share of 0 deletes a subsystem."""
    return where(preconceptual | ~given.active.typed, ~merged_share.equals(0), given.active > 0)


def total(term: Expr) -> Expr:
    """The sum over the subsystems that are not deleted."""
    return sum_over(active, term)


@step("Weight from its share", "lb", if_deleted=None)
def shared_weight() -> Expr:
    """A subsystem with no share weighs 1 lb, so that logarithms of it exist."""
    return where(merged_share > 0, merged_share * given.dry_weight, 1)


@result("Weight", "lb", legacy="W", if_deleted=None)
def weight() -> Expr:
    typed = given.weight.otherwise(shared_weight) * given.weight_factor
    return where(preconceptual, shared_weight, where(active, typed, given.deleted_weight))


@result("Sum of the subsystem weights", "lb")
def total_weight() -> Expr:
    return total(weight)


@result("Dry weight", "lb", legacy="X1")
def dry_weight() -> Expr:
    return where(preconceptual, given.dry_weight, given.held_dry_weight.otherwise(total_weight))


@result("Avionics weight", "lb", legacy="WAV")
def avionics_weight() -> Expr:
    return sum_over(avionics, weight)


@step("Engines of this kind", if_deleted=None)
def engines() -> Expr:
    """Any other subsystem is one unit."""
    counts = {"propulsion_main": given.main_engines, "propulsion_rcs": given.rcs_engines}
    return by_subsystem(counts | {"propulsion_oms": given.oms_engines}, others=1)


@result("Redundant units", legacy="NRD", if_deleted=None)
def units() -> Expr:
    return given.units.otherwise(engines)


@result("Units that must work", legacy="K", if_deleted=None)
def units_required() -> Expr:
    return given.units_required.otherwise(engines)


@step("Weight of one unit", "lb", if_deleted=None)
def unit_weight() -> Expr:
    return weight / units


@step("Sum of the weight shares")
def total_share() -> Expr:
    return sum_over(every_subsystem, chosen_share)


@step("Share of the dry weight that is this subsystem's")
def weight_fraction() -> Expr:
    return ratio(weight, dry_weight)


shuttle_based = ~given.source.chosen("aircraft")
"""Whether a subsystem takes shuttle or user-specified values, with or without the space adjustment."""
