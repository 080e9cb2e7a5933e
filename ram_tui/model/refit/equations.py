"""The refit's equations: a power of the dry weight where the records allow a fit, and a constant where they do not."""

from collections.abc import Mapping

from ram_tui.model.equations.weights import dry_weight, weight
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.machinery.expressions import Data, Expr, Operand
from ram_tui.model.machinery.notation import Quantity, among, by_subsystem, given, in_series, step, where
from ram_tui.model.records import defaults as defaults
from ram_tui.model.records.shuttle import ORBITER
from ram_tui.model.refit import coefficients
from ram_tui.model.refit.systems import REFERENCE_WEIGHT, SYSTEM_OF, SYSTEMS
from ram_tui.model.regressions.abort import in_flight_only
from ram_tui.model.regressions.off_vehicle import WITHOUT_EQUATION

ORIGINS = {
    "fit": "Fitted to the records of 27 Air Force aircraft (NASA-CR-190626, appendix H).",
    "two aircraft": "The level is that of the F-16A and C-141B (NASA-CR-190626, tables 22 and 23). The slope is the"
    " one common to the fitted systems.",
    "1996": "A constant, for want of records: the median of the corrected 1996 equation on 27 aircraft.",
    "1996, sloped": "For want of records, the level is the median of the corrected 1996 equation on 27 aircraft. The"
    " slope is the one common to the fitted systems.",
    "aborts": "A constant: the geometric mean of eight aircraft (NASA-CR-190626, appendix N).",
    "pooled aborts": "A constant: all aborts over all actions of several aircraft (NASA-CR-190626, appendix N).",
    "removals": "A constant: the mean of up to six aircraft (NASA-CR-190626, appendix M).",
    "crews": "A constant: the mean of nine aircraft (NASA-CR-190626, table 17).",
    "scheduled": "A constant: the median of 27 records of whole aircraft (NASA-CR-190626, appendix P).",
}
"""Where the coefficients of an equation come from."""


@step(f"Dry weight over {REFERENCE_WEIGHT:,} lb")
def relative_weight() -> Expr:
    return dry_weight / REFERENCE_WEIGHT


class Fitted(Quantity):
    """One equation of the refit. Its `about` says where its coefficients come from."""

    __slots__ = ()

    def __init__(self, name: str, label: str, unit: str, law: tuple[float, float, str], odds: bool = False) -> None:
        """With `odds`, the law gives a share over its remainder, which keeps the share between 0 and 1."""
        level, slope, origin = law
        value = level * relative_weight**slope if slope else level
        super().__init__(f"refit_{name}", label, unit, 1 / (1 + 1 / value) if odds else value, ORIGINS[origin])


def _each_system(measure: str, label: str, unit: str = "", odds: bool = False) -> dict[str, Fitted]:
    return {
        name: Fitted(f"{name}_{measure}", f"{SYSTEMS[name].label}: {label}", unit, law, odds)
        for name, law in coefficients.LAWS[measure].items()
    }


def _of_subsystems(equations: Mapping[str, Expr]) -> dict[str, Operand]:
    return {key: equations[name] for key, name in SYSTEM_OF.items() if name in equations}


MTBM = _each_system("mtbm", "MTBM", "h")
MANHOURS = _each_system("manhours", "manhours per action", "h")
_OFF_VEHICLE = _each_system("off_vehicle", "off-vehicle share", odds=True)
ABORT_RATE = _each_system("abort_rate", "abort rate")
_REMOVAL_RATE = _each_system("removal_rate", "removal rate")
_CREW_SIZE = _each_system("crew", "crew size", "people")
refit_scheduled_share = Fitted("scheduled_share", "Scheduled over unscheduled manhours", "", coefficients.SCHEDULED)
refit_inspection_rate = Fitted(
    "inspection_rate", "Phase inspection manhours for each mission hour", "", coefficients.INSPECTION
)


def _subsystem_mtbms() -> dict[str, Operand]:
    mtbms = _of_subsystems(MTBM)
    for name, system in SYSTEMS.items():
        if system.shared:
            first, *others = (weight[key] for key in system.subsystems)
            whole = Quantity(f"{name}_system_weight", f"{system.label}: weight", "lb", sum(others, first))
            mtbms |= {key: MTBM[name] * (whole / weight[key]) for key in system.subsystems}
    return mtbms


_MTBMS = _subsystem_mtbms()
_body_airframe = Quantity(
    "refit_body_airframe_mtbm", "The body's part of the airframe: MTBM", "h", _MTBMS["body_group"]
)


@step("MTBM from the refit", "h")
def refit_mtbm() -> Expr:
    """Where an aircraft system is several subsystems, its maintenance actions fall on them by weight."""
    return by_subsystem(_MTBMS | {"body_group": in_series(_body_airframe, MTBM["compartment"])}, others=0)


@step("Manhours per action from the refit", "h")
def refit_manhours() -> Expr:
    """In the body group, airframe and crew compartment count by how often each needs work."""
    hours = MANHOURS["airframe"] / _body_airframe + MANHOURS["compartment"] / MTBM["compartment"]
    return by_subsystem(_of_subsystems(MANHOURS) | {"body_group": hours * refit_mtbm["body_group"]}, others=0)


@step("Off-vehicle share from the refit", if_deleted=None)
def refit_off_vehicle() -> Expr:
    """The battery, and subsystems that no aircraft has, take the 1996 program's share for those without an equation."""
    return by_subsystem(_of_subsystems(_OFF_VEHICLE), others=WITHOUT_EQUATION)


@step("Abort rate from the refit, on the ground and in the air", if_deleted=None)
def refit_abort_rate() -> Expr:
    """As in 1996, batteries and fuel cells take the electrical system's rate."""
    electrical = dict.fromkeys(("power_battery", "power_fuel_cell"), ABORT_RATE["electrical"])
    return by_subsystem(_of_subsystems(ABORT_RATE) | electrical, others=given.default_abort_rate)


@step("Abort rate from the refit, in the air only", if_deleted=None)
def refit_air_abort_rate() -> Expr:
    """The share of aircraft aborts that happen in flight, times the abort rate."""
    return in_flight_only(refit_abort_rate)


@step("Removal rate from the refit", if_deleted=None)
def refit_removal_rate() -> Expr:
    return by_subsystem(_of_subsystems(_REMOVAL_RATE), others=0)


@step("Crew size from the refit", "people", if_deleted=None)
def refit_crew_size() -> Expr:
    return by_subsystem(_of_subsystems(_CREW_SIZE), others=1)


def _slopes(measure: str) -> Data:
    laws, common = coefficients.LAWS[measure], coefficients.COMMON_SLOPES[measure]
    slopes = [laws[SYSTEM_OF[key]][1] if key in SYSTEM_OF else common for key in SUBSYSTEMS.keys]
    return Data(f"{measure}_slope", SUBSYSTEMS, slopes, "the refit")


mtbm_slope, manhours_slope = _slopes("mtbm"), _slopes("manhours")


@step("Weight over that on the shuttle", if_deleted=None)
def weight_over_shuttle() -> Expr:
    """The refit assumes that a shuttle record scales with this, by the aircraft's slopes. No record tests that.

    Where the shuttle's weight of a subsystem is not known, the two dry weights are compared.
    """
    orbiter = ORBITER["dry_weight"]
    weights = Data("shuttle_weight", SUBSYSTEMS, [share * orbiter for share in defaults.SHUTTLE_SHARES], "shuttle data")
    known = among(
        [key for key, share in zip(SUBSYSTEMS.keys, defaults.SHUTTLE_SHARES, strict=True) if share], "weighed"
    )
    return where(known, weight / weights, dry_weight / orbiter)
