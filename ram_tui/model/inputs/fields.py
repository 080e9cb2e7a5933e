"""Every input, declared once. Menus, validation, `--set`, the files and the reference page read this table."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from ram_tui.errors import InputError, suggestion
from ram_tui.model.inputs import units
from ram_tui.model.inputs.errata import ERRATA
from ram_tui.model.inputs.units import WORK, Measure, measure_in
from ram_tui.model.inputs.wbs import BOOSTER, SHUTTLE_ONLY, SUBSYSTEMS, TANK, Axis
from ram_tui.model.records import defaults as defaults
from ram_tui.model.refit.coefficients import TEAM_SIZE


class Range(NamedTuple):
    low: float
    high: float
    open_low: bool = False
    open_high: bool = False
    whole: bool = False

    def holds(self, value: Any) -> Any:
        """Whether a number, or each number of an array, is allowed. NaN never is."""
        above = value > self.low if self.open_low else value >= self.low
        below = value < self.high if self.open_high else value <= self.high
        return above & below & (value % 1 == 0) if self.whole else above & below

    def __str__(self) -> str:
        low, high = f"{self.low:.12g}", f"{self.high:.12g}"
        if self.whole:
            return f"{low} or {high}" if self.high - self.low == 1 else f"a whole number from {low} to {high}"
        if not (self.open_low or self.open_high):
            return f"from {low} to {high}"
        return f"{'above' if self.open_low else 'at least'} {low} and {'below' if self.open_high else 'at most'} {high}"


class Choice(NamedTuple):
    options: tuple[str, ...]

    def __str__(self) -> str:
        return f"{', '.join(self.options[:-1])} or {self.options[-1]}"


def positive(high: float) -> Range:
    return Range(0, high, open_low=True)


def up_to(high: float) -> Range:
    return Range(0, high)


FLAG = Range(0, 1, whole=True)
FRACTION = Range(0, 1)


MAX_TEXT = 200


class Text(NamedTuple):
    """Any text on one line."""

    def __str__(self) -> str:
        return f"text of up to {MAX_TEXT} characters"


Allowed = Range | Choice | Text


class Untyped(float):
    """A default that the model or an estimate may replace.

    The same number, if it is typed, is a plain float, and always stands.
    """

    __slots__ = ()


class Frozen(float):
    """A value that the model computed, and that was then held with its table. An estimate releases it."""

    __slots__ = ()


class TypedOrFrozen(Frozen):
    """A value of a frozen table from a file that does not say which it was. An estimate names it as it releases it."""

    __slots__ = ()


class FrozenChoice(str):
    """A choice that loading a .DAT made, and the user did not."""

    __slots__ = ()


FROZEN = (Frozen, FrozenChoice)
FREEZABLE = (
    *("abort_rate", "tank_abort_rate", "booster_abort_rate", "removal_rate", "repair_crew_size"),
    *("off_vehicle_fraction", "scheduled_manhours", "inspection_hours", "scheduled_share", "scheduled_method"),
)
"""The inputs whose values can be frozen. No equation asks whether a value was typed or frozen."""


def is_given(value: Any) -> bool:
    """Whether an input has a value that stands, be it typed or frozen."""
    return value is not None and not isinstance(value, Untyped)


def is_typed(value: Any) -> bool:
    """Whether an input has a value of the user's."""
    return is_given(value) and not isinstance(value, FROZEN)


class Field(NamedTuple):
    name: str
    label: str
    """The 1996 menu label, where there was one."""
    unit: str
    allowed: Allowed
    default: Any
    """None makes the field an override: the model computes the value unless one is given. On an axis, a tuple has
    one default for each member."""
    legacy: str
    help: str
    axis: Axis | None = None
    exceptions: Mapping[str, Allowed] = {}
    """Members whose allowed values differ."""
    stored: Range | None = None
    """A wider range for values that the 1996 equations can produce, and so a file can hold, but nobody may type."""
    computed_when: tuple[str, tuple[Any, ...]] | None = None
    """An input and some values of it, under which the model computes this one in place of its default."""
    assumed: float | None = None
    """What an estimate takes in place of the default, unless a value was typed."""
    alias_of: str = ""
    """For an input that only sets others: the one that holds its value. A case does not store it."""
    computed_as: str = ""
    """The step that gives its value where none is typed, if the result of the same name holds more than that."""
    kind: Measure | None = None
    """What kind of quantity it is, where its unit does not say: a ratio may be typed in percent, and hours of work
    may not be typed in days."""
    member_kinds: Mapping[str, Measure] = {}
    """Members that are another kind of quantity."""

    @property
    def is_override(self) -> bool:
        """Whether the model can compute it, so that a typed value can be released."""
        return self.default is None or self.computed_when is not None

    def allowed_for(self, member: str | None) -> Allowed:
        return self.exceptions.get(member or "", self.allowed)

    def measure_for(self, member: str | None) -> Measure:
        """The unit to which a typed value is converted."""
        return self.member_kinds.get(member or "") or self.kind or measure_in(self.unit)

    def defaults(self) -> Any:
        """The default; on an axis, always a tuple."""
        if self.axis is None:
            return Untyped(self.default) if self.assumed else self.default
        each = self.default if isinstance(self.default, tuple) else (self.default,) * len(self.axis)
        return tuple(map(Untyped, each)) if self.computed_when else each


def _each(*declaration: Any, **options: Any) -> Field:
    """A field with one value for each subsystem."""
    return Field(*declaration, **options)._replace(axis=SUBSYSTEMS)


_HOURS = up_to(10_000)
_WEIGHT = Range(1, 1e8, open_low=True)
_COUNT = Range(1, 100, whole=True)
_STORED_COUNT = positive(100)
_MTBM = positive(1e30)
_GEAR_IN_MISSIONS = {"landing_gear": Measure("missions")}
_RATIO = units.FRACTION
_GROWTH = _RATIO._replace(also=("1/year",))
_MONTHLY_WORK = WORK._replace(also=("h/month",))
_ON_THE_REFIT = ("refit", (1,))

# fmt: off
PRIMARY = (
    Field("dry_weight", "DRY WGT (LBS)", "lb", _WEIGHT, 10_000, "X(1)",
          "Weight without propellant. In modes 1 and 2 the sum of the subsystem weights takes its place."),
    Field("length", "LENGTH (FT)", "ft", positive(10_000), 70, "X(2)", "Overall length."),
    Field("crew_size", "CREW SIZE", "people", up_to(10_000), 2, "X(3)",
          "Flight crew. Results depend only on whether anyone at all is aboard."),
    Field("passengers", "NBR PASSENGERS", "people", up_to(10_000), 8, "X(4)",
          "Passengers. Results depend only on whether anyone at all is aboard."),
    Field("main_engines", "NBR MAIN ENGINES", "", _COUNT, 3, "X(5)", "Main engines. All are needed, by default.",
          stored=_STORED_COUNT),
    Field("adjust_shuttle_mtbm", "ADJ SHUTTLE MTBM-SPACE 0-NO 1-YES", "", FLAG, 0, "X(6)",
          "1 applies the launch and orbit adjustment to shuttle MTBMs too, which already come from space flight."),
    Field("technology_year", "TECHNOLOGY YR", "year", Range(1900, 2200), 1996, "X(7)",
          "Year of the vehicle's technology. MTBMs grow each year after the data were collected."),
    Field("default_abort_rate", "DEFAULT ABORT RATE", "", positive(1), 0.001, "X(8)",
          "Share of maintenance actions that abort a mission, where no equation gives it.", kind=_RATIO),
    Field("weibull_shape", "WIEBULL SHAPE PARAMETER", "", Range(0.01, 10), 0.28, "X(9)",
          "Shape of the failure rate in orbit. Below 1 the rate falls with time."),
    Field("launch_factor", "LAUNCH FACTOR", "", positive(10_000), 20, "X(10)",
          "Multiplies every failure rate during powered flight.", kind=_RATIO),
    Field("hours_per_month", "AVAIL MANHRS/MONTH", "h", positive(744), 144, "X(11)",
          "Hours that one technician is at work in a month.", kind=_MONTHLY_WORK),
    Field("indirect_fraction", "FRACTION INDIRECT WORK", "", Range(0, 1, open_high=True), 0.15, "X(12)",
          "Share of a technician's hours spent on work that the model leaves out.", kind=_RATIO),
    Field("fill_rate", "SPARE FILL RATE OBJ", "", Range(0, 1, open_low=True, open_high=True), 0.95, "X(13)",
          "Wanted chance that a spare is on the shelf when it is needed.", kind=_RATIO),
    Field("pad_manpower", "MANPWR FOR PAD OPER", "people", up_to(100_000), 7, "X(14)",
          "People who work at the pad. They are added to the manpower."),
    Field("missions_per_year", "PLANNED MISSIONS/YEAR", "1/year", up_to(100_000), 12, "X(15)",
          "Missions that the whole fleet flies in a year."),
    Field("mode", "MODE INDICATOR", "", Range(0, 2, whole=True), 0, "X(16)",
          "0 derives weights and secondary variables; 1 takes typed weights; 2 takes both typed."),
    Field("integration_days", "VEHICLE INTEGRATION TIME (DAYS)", "days", up_to(10_000), 0, "X(17)",
          "Days to assemble the vehicle for each launch."),
    Field("pad_days", "LAUNCH PAD TIME (DAYS)", "days", up_to(10_000), 1, "X(18)", "Days on the pad for each launch."),
    Field("aggregate_avionics", "AGGREGATE AVIONICS 0-NO/1-YES", "", FLAG, 0, "X(19)",
          "1 treats the six avionics subsystems as one."),
    Field("turn_time_proration", "TURNTIME PRORATION-FRACTION OF MAX", "", FRACTION, 0.2, "X(20)",
          "0 if all subsystems are worked on at once, 1 if one after another.", kind=_RATIO),
    Field("rcs_engines", "NBR RCS ENGINES", "", _COUNT, 2, "X(21)", "Reaction control engines.",
          stored=_STORED_COUNT),
    Field("oms_engines", "NBR OMS ENGINES", "", _COUNT, 2, "X(22)", "Orbital manoeuvring engines.",
          stored=_STORED_COUNT),
    Field("growth_slope", "GROWTH CURVE SLOPE", "", up_to(5), 0.5, "X(23)", "Exponent of the Duane growth curve."),
    Field("growth_mission", "MSN NBR FOR REL GROWTH", "", positive(1e6), 1, "X(24)",
          "Mission on the growth curve for which results are wanted. 1 means no growth."),
    Field("air_aborts_only", "AIR+GND ABORTS-0 / AIR ABORTS-1", "", FLAG, 0, "X(25)",
          "1 counts only failures after launch as critical."),
)

VEHICLE = (
    Field("wing_span", "WING SPAN (FT)", "ft", up_to(10_000), 30, "WING", "Wing span."),
    Field("depot_days", "Depot LRU TAT in days", "days", up_to(10_000), 97, "DTAT",
          "Days to repair or resupply a removed unit."),
    Field("shifts", "Shifts a day", "", Range(1, 3), 1, "ISJ",
          "Eight-hour maintenance shifts a day, for the summary's turn time and fleet size.", assumed=3),
    Field("staffing", "Staffing", "", Choice(("assigned", "workload", "team")), "assigned", "",
          "assigned: one crew on a subsystem, unless more are typed. workload: as many as its work keeps busy."
          " team: one team does all the work on a vehicle."),
    Field("team_size", "Team size", "people", Range(1, 100_000), TEAM_SIZE, "",
          "People who work on one vehicle on each shift, with staffing=team."
          " The default is calibrated on the shuttle."),
    Field("uncertain_growth", "Uncertain technology growth", "", FLAG, 0, "",
          "1 takes half of each default growth rate, and from none to all of it in a range. Typed rates count in full.",
          assumed=1),
)


def _secondary(number: int, name: str, label: str, unit: str, what: str, allowed: Range) -> Field:
    return Field(name, label, unit, allowed, None, f"V({number})", f"{what} A typed value counts in mode 2 only.")


SECONDARY = (
    _secondary(1, "fuselage_area", "FUSELAGE AREA", "ft2", "Outside area of the fuselage.", up_to(1e9)),
    _secondary(2, "fuselage_volume", "FUSELAGE VOLUME", "ft3", "Volume of the fuselage.", up_to(1e9)),
    _secondary(3, "wetted_area", "WETTED AREA", "ft2", "Outside area of the whole vehicle.", positive(1e9)),
    _secondary(4, "wheels", "NBR WHEELS", "", "Wheels.", up_to(1000)),
    _secondary(5, "actuators", "NBR ACTUATORS", "", "Actuators of the control surfaces.", up_to(10_000)),
    _secondary(6, "control_surfaces", "NBR CONTR SURFACES", "", "Movable flight surfaces.", up_to(10_000)),
    _secondary(7, "kva", "KVA MAX", "kVA", "Electrical power of all generators.", positive(100_000)),
    _secondary(8, "hydraulic_systems", "NBR HYDR SUBSYS", "", "Users of hydraulic or pneumatic power.",
               positive(10_000)),
    _secondary(9, "fuel_tanks", "NBR FUEL TANKS (INTERNAL)", "", "Internal fuel tanks.", positive(1000)),
    _secondary(10, "avionics_systems", "TOT NBR AVIONICS SUBSYS", "", "Avionics systems.", positive(10_000)),
    _secondary(11, "avionics_types", "NBR DIFF AVIONICS SUBSYS", "", "Different avionics systems.", up_to(10_000)),
    _secondary(12, "cooling", "BTU COOLING", "1000 BTU/h", "Cooling capacity.", positive(1e7)),
    _secondary(13, "oxidizer_tanks", "NBR OXIDIZER TANKS", "", "Oxidizer tanks.", positive(1000)),
)

PROFILE = (
    Field("pad_time", "PAD TIME", "h", _HOURS, 2, "T(0)", "Hours under power on the pad, before launch."),
    Field("boost_end", "POWERED PHASE COMPLETION TIME", "h", _HOURS, 0.14, "T(1)", "Launch to the end of boost."),
    Field("orbit_start", "ORBIT INSERTION TIME", "h", positive(10_000), 1, "T(2)", "Launch to orbit insertion."),
    Field("orbit_end", "ORBIT COMPLETION TIME", "h", _HOURS, 71, "T(3)", "Launch to the start of reentry."),
    Field("mission_end", "REENTRY TIME", "h", positive(10_000), 72, "T(4)",
          "Launch to landing. The orbit still ends at orbit_end: mission_length moves both."),
    Field("ground_time", "GROUND POWER TIME", "h", _HOURS, 10, "T(5)", "Hours under power in ground processing."),
)
MISSION_LENGTH = Field("mission_length", "Mission length", "h", Range(0.01, 10_000), 72, "",
                       "Launch to landing. It fits the whole profile, where mission_end moves the landing alone.",
                       alias_of="mission_end")


def _hours(name: str, label: str, legacy: str, phase: str) -> Field:
    return _each(name, label, "h", _HOURS, None, legacy,
                 f"Operating hours {phase}. They follow the mission profile unless typed.")


OPERATING_HOURS = (
    _hours("ground_hours", "GND PROCESS TIME", "POH", "in ground processing"),
    _hours("pad_hours", "PAD TIME", "GOH", "on the pad"),
    _hours("boost_hours", "BOOST TIME", "LOH", "in powered flight"),
    _hours("ascent_hours", "RE TIME TO-ORBIT", "TOH", "from the end of boost to orbit"),
    _hours("orbit_hours", "ORBIT TIME", "OOH", "in orbit"),
    _hours("reentry_hours", "REENTRY TIME", "ROH", "in reentry"),
)

WEIGHTS = (
    Field("weight_distribution", "WEIGHT DISTRIBUTION", "", Choice(("large", "shuttle", "small", "aircraft")),
          "shuttle", "WGTF", "The vehicle whose shares of dry weight are used."),
    _each("weight_share", "PCT OF TOT DRY WGT", "", FRACTION, None, "PWTS",
          "Share of the dry weight. In mode 0, a share of 0 deletes the subsystem.", stored=Range(-100, 100),
          kind=_RATIO),
    _each("weight", "WEIGHT", "lb", positive(1e8), None, "W",
          "Weight of all units together, before the weight factor. A typed value counts in modes 1 and 2."),
    Field("weight_factor", "WEIGHT FACTOR", "", positive(1000), 1, "PWF",
          "Multiplies every subsystem's weight in modes 1 and 2.", kind=_RATIO),
    _each("baseline_weight", "BASELINE WEIGHT", "lb", positive(1e8), None, "SW",
          "A weight that the weights menu keeps to come back to. No result depends on it."),
    _each("deleted_weight", "Weight when deleted", "lb", positive(1e8), 1, "W",
          "What other subsystems' equations take for a deleted subsystem's weight, in modes 1 and 2."),
    Field("held_dry_weight", "Held dry weight", "lb", _WEIGHT, None, "X(1)",
          "In modes 1 and 2, a dry weight kept in place of the sum of the weights, until a weight changes."),
)

_SPECIFIED = Choice(("shuttle", "adj-mtbm"))
CONFIGURATION = (
    _each("name", "SUBSYSTEM", "", Text(), None, "WBS$", "The name shown in menus and reports."),
    _each("active", "COMPUTE/DELETE", "", FLAG, None, "OP$",
          "0 deletes the subsystem in modes 1 and 2. Unless typed, it is active if it has a weight share."),
    _each("source", "AIRCRAFT/SHUTTLE", "", Choice(("aircraft", "shuttle", "adj-mtbm")),
          tuple("shuttle" if key in SHUTTLE_ONLY else "aircraft" for key in SUBSYSTEMS.keys), "SEL$",
          "Aircraft equations, shuttle values, or shuttle values with the launch and orbit adjustment.",
          exceptions=dict.fromkeys(SHUTTLE_ONLY, _SPECIFIED)),
    _each("units", "NBR REDUNDANT SUBSYS", "", _COUNT, None, "NRD",
          "Identical units that all run. Unless typed: the engine count for engines, else 1.", stored=_STORED_COUNT),
    _each("units_required", "MIN NBR RQD", "", _COUNT, None, "K",
          "Units that must work, for engines, power and avionics. Unless typed: every engine, else 1.",
          stored=up_to(100)),
    Field("loaded_unit_shortage", "Too few units at loading", "", FLAG, 0, "",
          "Set by loading a .DAT in which a subsystem needs more units than it has: it fails, as in 1996."),
    _each("specified_reliability", "RELIABILITY", "", positive(1), None, "RF",
          "Mission reliability of one unit. Its MTBMs are then derived from this.",
          exceptions={"landing_gear": Range(0, 1, open_low=True, open_high=True)}, kind=_RATIO),
)

FACTORS = (
    _each("technology_growth", "ANNUAL GROWTH RATE", "1/year", Range(-1, 10, open_low=True), defaults.TECHNOLOGY_GROWTH,
          "TG", "Yearly gain in MTBM from better technology.", computed_when=("uncertain_growth", (1,)), kind=_GROWTH),
    _each("abort_rate", "CRITICAL FAILURE RATE", "", positive(1), None, "PA",
          "Share of maintenance actions that abort a mission.", kind=_RATIO),
    _each("removal_rate", "REMOVAL RATE", "", FRACTION, None, "RR", "Share of maintenance actions that need a spare.",
          kind=_RATIO),
    _each("mtbm_factor", "MTBM CAL FACTOR", "", positive(1e9), 1, "MW", "Multiplies the MTBM.", kind=_RATIO),
    _each("manhours_factor", "MH/MA CAL FACTOR", "", up_to(1e9), 1, "CM", "Multiplies the manhours per action.",
          kind=_RATIO),
    _each("repair_crew_size", "AVG CREW SIZE", "people", positive(1000), None, "C", "People who work on one action."),
    _each("crews", "NBR CREWS ASSIGNED", "", positive(100_000), 1, "CA",
          "Crews that work on the subsystem at once. More crews shorten the turn time and add manpower.",
          computed_when=("staffing", ("workload", "team"))),
    _each("off_vehicle_fraction", "FRACTION OFF-VEH", "", FRACTION, None, "PF",
          "Share of unscheduled manhours spent in the shop, where they do not hold the vehicle up.", kind=_RATIO),
    _each("inherent_fraction", "FRACTION INHERENT FAILURES", "", FRACTION, defaults.INHERENT_FRACTION, "PI",
          "Share of actions due to failures in flight. 0 keeps the typed mission and ground MTBMs.", kind=_RATIO),
    _each("mission_mtbm", "MISSION MTBM", "h", _MTBM, None, "FMAS", "Mission hours between inherent failures.",
          member_kinds=_GEAR_IN_MISSIONS),
    _each("ground_mtbm", "GRND PROC MTBM", "h", _MTBM, None, "FMAT", "Ground hours between induced actions.",
          member_kinds=_GEAR_IN_MISSIONS),
)

SPECIFIED = (
    _each("shuttle_mtbm", "SHUTTLE MTBM", "h", _MTBM, defaults.SHUTTLE_MTBM, "SMA",
          "MTBM of one unit, used when the source is not aircraft. For landing gear, in missions.",
          computed_when=_ON_THE_REFIT, member_kinds=_GEAR_IN_MISSIONS),
    _each("shuttle_manhours", "On-Veh MH/MA", "h", up_to(1e9), defaults.SHUTTLE_MANHOURS, "SMR",
          "On-vehicle manhours per action, used when the source is not aircraft.", computed_when=_ON_THE_REFIT,
          kind=WORK),
    _each("shuttle_scheduled_manhours", "On-Veh SCHED MH/MSN", "h", up_to(1e9), defaults.SHUTTLE_SCHEDULED_MANHOURS,
          "SCR", "Scheduled manhours a mission, used when the source is shuttle.", computed_when=_ON_THE_REFIT,
          kind=WORK),
    _each("base_mtbm", "Unadj MTBM", "h", _MTBM, None, "IFMA",
          "Replaces the aircraft or shuttle MTBM alone, before calibration and growth.",
          member_kinds=_GEAR_IN_MISSIONS),
    _each("base_manhours", "Unadj MH/MA", "h", up_to(1e9), None, "",
          "Replaces the aircraft or shuttle manhours per action alone (on and off the vehicle), before calibration.",
          kind=WORK),
    _each("base_mtbm_origin", "Origin of the MTBM", "", Text(), None, "", "Where a typed base_mtbm came from."),
    _each("base_manhours_origin", "Origin of the MH/MA", "", Text(), None, "",
          "Where a typed base_manhours came from."),
)

SCHEDULED = (
    Field("scheduled_method", "Scheduled maintenance method", "", Choice(("percent", "weight", "equations")),
          "equations", "SCF", "A share of each subsystem's unscheduled hours, that total by weight, or the equations."),
    Field("aircraft_schedule", "Aircraft's schedule for all", "", FLAG, 0, "",
          "1 gives subsystems with shuttle values an aircraft's scheduled work in place of the shuttle's."
          " Typed scheduled hours stay."),
    Field("scheduled_share", "Scheduled share of unscheduled hours", "", up_to(1e6), None, "SCHP",
          "Used by the percent and weight methods. Unless typed: that of an aircraft of this size.",
          stored=Range(-1e30, 1e30), kind=_RATIO),
    Field("loaded_on_vehicle_share", "On-vehicle share at loading", "", Range(-1e30, 1e30), 1, "",
          "Set by loading a .DAT: what turns its scheduled share, of on-vehicle hours, into one of all hours.",
          kind=_RATIO),
    _each("scheduled_manhours", "Current Schd mhrs", "h", up_to(1e12), None, "SP",
          "Scheduled manhours a mission, before scheduled_factor.", stored=Range(-1e30, 1e30), kind=WORK,
          computed_as="unscaled_scheduled_manhours"),
    _each("scheduled_factor", "Scheduled work factor", "", up_to(1e9), 1, "",
          "Multiplies the scheduled manhours, whether computed, the shuttle's or typed. Phase inspections are apart.",
          kind=_RATIO),
    Field("inspection_interval", "NBR missions btwn inspections", "missions", Range(1, 100_000), 1, "NP",
          "Missions from one phase inspection to the next."),
    Field("inspection_hours", "Length of inspection in hours", "h", up_to(1e12), None, "LE",
          "Hours that one phase inspection takes.", kind=WORK),
    Field("inspection_crew", "Crew size for phase inspection", "people", up_to(10_000), 7, "CSZ",
          "People who do a phase inspection."),
)


def _stage(name: str, short: str, axis: Axis, mtbm: Any, hours: Any, mttr: Any) -> tuple[Field, ...]:
    return (
        Field(f"{name}_included", f"{name.upper()} INCLUDED", "", FLAG, 0, "", f"1 adds the {name} to the summary."),
        Field(f"{name}_mtbm", "MTBM", "h", _MTBM, mtbm, f"{short}MBA", "Hours between maintenance actions.", axis),
        Field(f"{name}_hours", "OPER HRS", "h", up_to(1e6), hours, f"{short}HRS", "Operating hours a mission.", axis),
        Field(f"{name}_abort_rate", "CRIT FAIL RT", "", positive(1), None, f"{short}ABR",
              "Share of actions that are critical. Unless typed: the default abort rate.", axis, kind=_RATIO),
        Field(f"{name}_mttr", "MTTR", "h", up_to(1e6), mttr, f"{short}MTR", "Hours that one repair takes.", axis,
              kind=WORK),
        Field(f"{name}_crew_size", "CREW SIZE", "people", up_to(1000), 4.5, f"{short}CREW", "Repair crew.", axis),
        Field(f"{name}_scheduled_share", "SCHD MAINT AS A PCT OF UNSCH MAINT", "", up_to(1000), 0, f"{short}S",
              "Scheduled manhours over unscheduled ones: a fraction, though the 1996 label says PCT.", kind=_RATIO),
        Field(f"{name}_reliability", "RELIABILITY", "", positive(1), None, f"{short}REL",
              f"Replaces the {name}'s computed reliability. 1 leaves it out of the summary.", kind=_RATIO),
    )


STAGES = (
    *_stage("tank", "ET", TANK, (20.42, 4, 44.77, 0.0354, 0.0219), (72, 72, 72, 1, 1), (13.68, 18, 64.65, 6.83, 1.55)),
    *_stage("booster", "SRB", BOOSTER, (35.21, 70, 102, 75), (669, 677, 677, 667), 1),
)

_MONEY = up_to(1e15)
COST_RATES = (
    Field("person_cost", "Cost of a person for a year", "", _MONEY, None, "",
          "What one person costs in a year, in any currency. There is no default."),
    Field("vehicle_cost", "Cost of a vehicle for a year", "", _MONEY, None, "",
          "What it costs to own one vehicle for a year, such as its price over its life. There is no default."),
    _each("removal_cost", "Cost of a removed unit", "", _MONEY, None, "",
          "What it costs to repair or replace one removed unit. There is no default."),
)

CORRECTIONS = (
    Field("corrected", "Correction", "", FLAG, 0, "", "1 corrects a slip of the 1996 program; 0 keeps it.", ERRATA),
    Field("refit", "Refit", "", FLAG, 0, "",
          "1 takes equations fitted anew to the aircraft records in place of the 1996 ones, with the corrections."),
)

# The launch site that `ram simulate` flies the fleet from. These inputs are saved with a case; no equation reads them.
_SITE_COUNT = Range(1, 10_000, whole=True)
_SITE_CREWS = Range(0.01, 1e6)
SITE = (
    Field("site_vehicles", "Vehicles", "vehicles", _SITE_COUNT, None, "",
          "Vehicles in the simulated fleet. Unless typed: RAM's fleet size."),
    Field("site_bays", "Maintenance bays", "", _SITE_COUNT, None, "",
          "Vehicles that can be in maintenance at once, in the simulation. Unless typed: no limit."),
    Field("site_pads", "Launch pads", "", _SITE_COUNT, None, "",
          "Vehicles that can be on a pad at once, in the simulation. Unless typed: no limit."),
    Field("site_pooling", "Crews pooled by", "", Choice(("subsystem", "group", "all")), "subsystem", "",
          "In the simulation a crew works on its own subsystem, on any in its group, or on all."),
    Field("site_crews", "Crews on each shift", "", _SITE_CREWS, None, "",
          "Crews that the simulated vehicles share. Unless typed: those of the case, or more if the manhours call "
          "for it.", SUBSYSTEMS),
    Field("site_crews_at_once", "Most crews on a subsystem at once", "", _SITE_CREWS, None, "",
          "Crews that fit on this subsystem of one vehicle, in the simulation. Unless typed: the crews of the case.",
          SUBSYSTEMS),
    Field("site_inspection_crews", "Inspection crews on each shift", "", _SITE_COUNT, None, "",
          "Crews for phase inspections, in the simulation. Unless typed: as many as the inspections call for."),
    Field("site_spares", "Spares owned", "", Range(0, 1e9, whole=True), None, "",
          "Spares on the shelf or in the depot, in the simulation. Unless typed: RAM's spares.", SUBSYSTEMS),
    Field("site_teams", "Teams", "", _SITE_COUNT, None, "",
          "Teams that the simulated vehicles share, with staffing=team. Unless typed: those that the work "
          "calls for."),
)
# fmt: on
SITE_NAMES = tuple(field.name for field in SITE)

SECTIONS = {
    "Primary variables": PRIMARY + VEHICLE,
    "Secondary variables": SECONDARY,
    "Mission profile": (*PROFILE, MISSION_LENGTH),
    "Operating hours": OPERATING_HOURS,
    "Weights": WEIGHTS,
    "Subsystems": CONFIGURATION,
    "Computational factors": FACTORS,
    "Shuttle and specified values": SPECIFIED,
    "Scheduled maintenance": SCHEDULED,
    "External tank and booster": STAGES,
    "Cost rates": COST_RATES,
    "Corrections": CORRECTIONS,
    "Site of the simulation": SITE,
}
FIELDS = {field.name: field for section in SECTIONS.values() for field in section}


def names() -> Iterator[str]:
    """The name of every single input, such as `dry_weight` and `weight.wing_group`."""
    for field in FIELDS.values():
        yield from (f"{field.name}.{key}" for key in field.axis.keys) if field.axis else [field.name]


def member_of(name: str, axis: Axis | None, key: str) -> str:
    """Check the part of `name` after its dot."""
    if axis is None:
        raise InputError(f"{name!a}: {name.partition('.')[0]} has one value, so nothing follows its name.")
    if key not in axis.index:
        hint = suggestion(key, axis.keys) or f" There are: {', '.join(axis.keys)}."
        raise InputError(f"{name!a}: there is no {axis.noun} called {key!a}.{hint}")
    return key


def lookup(name: str) -> tuple[Field, str | None]:
    """The field that a name refers to, in any letter case, and the member after its dot."""
    if not isinstance(name, str):
        raise InputError(f'An input is named by text, such as "dry_weight" or "crews.tiles", not {ascii(name)[:60]}.')
    stem, dot, key = name.strip().lower().partition(".")
    if stem not in FIELDS:
        # By their spelling these are nearer to mission_end, which would move the landing alone.
        means_length = stem in ("mission_duration", "mission_time", "mission_hours", "mission_days")
        hint = suggestion(MISSION_LENGTH.name if means_length else stem, FIELDS) or " `ram fields` lists them."
        raise InputError(f"There is no input called {name[:80]!a}.{hint}")
    field = FIELDS[stem]
    return field, member_of(name, field.axis, key) if dot else None
