"""What each slip of the 1996 program is, and how we know.

"The manual" is Ebeling, NASA-CR-203254, whose appendix C is the listing. "The 1992 report" is Ebeling and Beasley,
NASA-CR-190626. Figures for "the 1992 aircraft" put that report's design data into the equation.
"""

from collections.abc import Mapping
from typing import Any, Literal, NamedTuple

from ram_tui.errors import InputError, suggestion
from ram_tui.model.inputs.errata import ERRATA


class Entry(NamedTuple):
    listed: str
    """What the listing does."""
    meant: str
    """What the sources say, which is what the correction does."""
    strength: Literal["direct", "indirect"]
    """Direct if a source or the listing itself states the right form; indirect if that is inferred."""
    evidence: str
    example: Mapping[str, Any] = {}
    """Inputs with which it acts, where the default vehicle may not show it."""
    title: str = ""
    """Only an erratum without a switch needs one: the others have theirs in the model."""


_BOUNDS = "The 1992 report (chapter V) says that bounds act where an equation leaves the limits of its data."
_FIGURE_28 = "Figure 28 of the manual agrees with the listed form, so the slip is the program's and not the scan's."
_ESCAPE_SYSTEM = {"mode": 1, "active.escape_system": 1, "weight.escape_system": 3000}

ENTRIES = {
    "personnel_manhours": Entry(
        "The manhours per action of miscellaneous utilities (MH49), half of personnel provisions, grow by 0.6047 for"
        " each pound of dry weight: to 6,000 h at 10,000 lb.",
        "The growth should be 0.00006047 h a pound. The equation is printed nowhere else.",
        "indirect",
        "On the 1992 aircraft the listed form gives 4,000 to 190,000 h an action, where 3.4 to 13.8 h were observed."
        " With the point moved four places it gives 3.4 to 7.1 h; three places give up to 180 h, and five give negative"
        f" hours. The slip is certain, and only its size is inferred. {_FIGURE_28}",
    ),
    "length_plus_span": Entry(
        "35 lines take the length alone, X(2), where the older equations take length plus span, X2. So does the"
        " parametric record's LENGTH+WING SPAN.",
        "They should take length plus span. Section 2.1 and appendix D of the manual know only that sum, and in the"
        " 1992 program X(2) was the sum. The listing's own comment on X(2) still says so.",
        "indirect",
        "No source prints these equations with their variables named, and the 1992 data hold only the sum. With it,"
        " the crew compartment's MTBM matches the 1992 aircraft (median ratio 1.08); with 70% of it, that MTBM is"
        f" negative for 22 of 25. The effect is large. {_FIGURE_28}",
    ),
    "launch_factor_for_weight": Entry(
        "The hydraulics MTBM and the landing gear's off-vehicle share take the logarithm of the launch factor, X(10).",
        "They should take the logarithm of the dry weight, X(1), as their sister equations do. The launch factor is no"
        " property of an aircraft, and section 2.1 of the manual does not list it as a driver.",
        "indirect",
        "On the 1992 aircraft the listed form gives hydraulics an MTBM of over 900 h, where 4.7 to 183 h were observed."
        " With the dry weight the median is 14 h, against 27 h observed.",
    ),
    "gear_wheels_root": Entry(
        "The landing gear's off-vehicle share has two terms in the number of wheels, and no root.",
        "The second term should take the square root of the number of wheels, as in the gear's five other equations.",
        "indirect",
        "A regression cannot hold one variable twice. With the dry weight put right, the 1992 aircraft get shares of"
        " 1.8 to 29 without the root, and 0.07 to 1.2 with it; 0.13 to 0.54 were observed. Either slip alone holds the"
        " share at its cap, so this correction needs launch_factor_for_weight too.",
    ),
    "instruments_year": Entry(
        "The manhours per action of instruments take the technology year, X(7), and so always fall to their floor.",
        "They should take the electrical power, V(7), as the instruments' MTBM does.",
        "indirect",
        "With the year, the equation is negative for all of the 1992 aircraft. With kVA it gives them 2.6 to 8.9 h.",
    ),
    "gnc_average": Entry(
        "The off-vehicle share of GN&C is the sum of three systems' shares, divided by 2.",
        "The sum should be divided by 3.",
        "direct",
        "The listing divides by 3 for the same three systems' manhours, crew size, removal rate and scheduled hours.",
    ),
    "tank_counts": Entry(
        "For MTBM and manhours, the oxygen tank takes the number of fuel tanks, V(9), and the hydrogen tank that of"
        " oxidizer tanks, V(13). The two differ only when typed, in mode 2.",
        "Each tank should take its own count, as appendix D of the manual defines them.",
        "direct",
        "The tanks' crew size, off-vehicle share, removal rate and scheduled hours all take their own count.",
        {"mode": 2, "fuel_tanks": 2, "oxidizer_tanks": 6},
    ),
    "airframe_floor": Entry(
        "Airframe manhours (MH11) are tested against a floor of 2.6 h, which is then put in a variable that nothing"
        " reads. They can be negative.",
        f"The floor should apply. {_BOUNDS}",
        "direct",
        "The test states the floor. The 1992 listing has the same slip.",
        {"length": 250, "wing_span": 150},
    ),
    "electrical_floors": Entry(
        "The floors on the MTBM and manhours of lighting are tested only if those of electric power have acted. Where"
        " that leaves no positive MTBM, the 1996 program stops; this one applies the floor and warns.",
        f"Each floor should apply on its own. {_BOUNDS}",
        "direct",
        "The tests state the floors. Each shares a line with the test before it, which in BASIC makes it conditional.",
        {"dry_weight": 30_000},
    ),
    "escape_floor": Entry(
        "The escape system takes the MTBM of emergency equipment (FMA91) before its floor of 3.7 h. Where that leaves"
        " no positive MTBM, the 1996 program stops; this one applies the floor and warns.",
        f"It should take the value after the floor. {_BOUNDS}",
        "direct",
        "Parachutes take the same equation with the floor.",
        {**_ESCAPE_SYSTEM, "dry_weight": 100_000},
    ),
    "escape_scheduled_cap": Entry(
        "The scheduled hours of emergency equipment (SP91) are tested against a cap of 0.15, which is then given to"
        " another subsystem and overwritten.",
        f"The cap should apply to the value tested. {_BOUNDS}",
        "direct",
        "The test states the cap, and every other cap in that routine acts on the value tested.",
        _ESCAPE_SYSTEM,
    ),
    "removal_limits": Entry(
        "The floors and caps of seven removal rates are set on misspelt names (RR11 for R11, and so on): airframe, crew"
        " compartment, air conditioning, oxygen, utilities, personnel equipment and the cap of radio navigation.",
        f"Each limit should apply. {_BOUNDS}",
        "direct",
        "The tests state the limits, on the line after each equation.",
    ),
    "hanging_caps": Entry(
        "Many caps share a line with their floor, so they are tested only after the floor has acted, and never act."
        " They belong to removal rates, the phase inspection, and the number of different avionics systems.",
        f"Each cap should apply on its own. {_BOUNDS}",
        "direct",
        "The tests state the caps. For main, RCS and OMS engines the listing has the same cap on a line of its own.",
    ),
    "ascent_rate": Entry(
        "The space adjustment applies the launch failure rate to the time from the end of boost to orbit, and also to"
        " the time on the pad before it.",
        "The steady rate should apply to both, as in equations 6, 8 and 9 of the manual.",
        "direct",
        "The listing's terms for orbit and reentry, and its reliabilities, follow equation 8. The 1992 listing has the"
        " same slip.",
    ),
    "orbit_integral": Entry(
        "Simpson's rule takes a step for each whole half hour in orbit. It needs an even number of steps, and may get"
        " an odd one. Under half an hour it gets none, and the orbit counts for nothing.",
        "It should give the integral of equation 9, which the correction computes to full precision for any orbit.",
        "direct",
        "The manual (section 2.4) names Simpson's rule as the means to that integral.",
        {"orbit_end": 2.5, "mission_end": 3.5},
    ),
    "weibull_scale": Entry(
        "The Weibull scale is set so that the failure rate in orbit starts at the steady rate at the time of insertion,"
        " counted from launch. It is then used on a clock that counts the pad hours too. On the default mission the"
        " rate falls at once to 45%.",
        "The scale should be set on the same clock on which it is used. Section 2.3 of the manual says that it keeps"
        " the failure rate continuous into orbit.",
        "direct",
        "The listing's search for a specified reliability writes its derivative with the subsystem's clock. The 1992"
        " listing has the same slip. With no pad hours and the usual operating hours, the two forms agree.",
    ),
    "critical_mtbm": Entry(
        "The critical MTBM is the MTBM before the space adjustment, divided by the abort rate.",
        "The space-adjusted MTBM should be divided, as in equation 10 and section 3.4.11 of the manual.",
        "direct",
        "The 1992 listing divides the space-adjusted MTBM. Equation 8 is then applied to a rate that already allows for"
        " launch and orbit; the manual calls the result approximate. We take the MTBM of equation 9, and not the"
        f" inherent one of equation 4, which equation 17 calls by the same name. {_FIGURE_28}"
        " The refit leaves this correction out, since it adjusts for space twice and can make a longer mission safer.",
    ),
    "k_of_n": Entry(
        "Power and avionics need k of their n units at launch, but only one from then on. Reliability can rise in"
        " flight.",
        "They should need k of n at every milestone, as in equation 15 and section 3.4.14 of the manual.",
        "direct",
        "The manual names engines, power and avionics together, and the listing treats engines so.",
        {"units.power_apu": 3, "units_required.power_apu": 3},
    ),
    "typed_abort_rates": Entry(
        "Computing the off-vehicle shares also sets the abort rates of the six recovery and auxiliary subsystems to"
        " 0.004678. The abort equations overwrite that, unless the abort rates are frozen: then it replaces them.",
        "Frozen rates should stay as they are, as section 3.4.1 of the manual says.",
        "direct",
        "The number is the recovery systems' abort rate of the 1992 program, left behind in another routine.",
        {"abort_rate": 0.01},
    ),
    "average_removal_rate": Entry(
        "The weighted removal rate tests the wrong variable for deletion, so each deleted subsystem counts as if it"
        " failed every hour. The spares report and the .CST show it.",
        "Only active subsystems should count.",
        "direct",
        "The test is there, and lacks only the subsystem's index.",
    ),
    "adjusted_scheduled_hours": Entry(
        "Only a SHUTTLE subsystem takes the shuttle's scheduled hours. An ADJ-MTBM one takes the aircraft equation, or"
        " no hours if it has none, as with tiles.",
        "Both should take the shuttle's hours. Section 2.5 of the manual gives them to shuttle subsystems, and in"
        " section 4.1.2 ADJ-MTBM differs only by the space adjustment.",
        "indirect",
        "The listing treats the two alike for MTBM, manhours, crew size, removal rate and base year. The manual does"
        " not name ADJ-MTBM where it speaks of scheduled hours.",
        {"source.tiles": "adj-mtbm"},
    ),
    "loaded_scheduled_share": Entry(
        "Loading a .DAT sets the scheduled share to the scheduled hours over the on-vehicle hours. It is then applied"
        " to all unscheduled hours, so releasing the table raises the scheduled hours of an unchanged vehicle.",
        "The share should be taken of all unscheduled hours, as in section 2.5 of the manual.",
        "direct",
        "The listing's input menu computes the same share over on-vehicle and off-vehicle hours together.",
    ),
    "cost_turn_time": Entry(
        "The turn times shown before a .CST is saved add the powered hours on the pad. The file holds what is typed.",
        "They should be the turn times of the turn time report, as in equation 39 of the manual.",
        "direct",
        "Every report leaves these hours out. The days on the pad are counted already.",
    ),
    "stack_reliability": Entry(
        "In the summary's row for vehicle, booster and tank together, the column for the end of powered flight takes"
        " the vehicle's reliability at orbit insertion.",
        "It should take the vehicle's reliability at the end of powered flight.",
        "direct",
        "The row above it, for vehicle and booster, does so.",
        {"tank_included": 1, "booster_included": 1},
    ),
    "spares_in_repair": Entry(
        "The spares report shows the removals of one mission under MEAN NBR IN REPAIR. The spares themselves are"
        " computed from the right number.",
        "It should show the mean number in the repair pipeline: see equation 33, section 5.1.4 and the glossary of the"
        " manual.",
        "direct",
        "The listing computes that mean, and prints the variable before it.",
    ),
    "engine_coefficient": Entry(
        "In the MTBM of main, RCS and OMS engines, the logarithm of the weight has no coefficient. Engines get over"
        " 300 h.",
        "The coefficient should be near 41, but no source prints it.",
        "indirect",
        "On the 1992 aircraft the listed form gives 313 to 427 h, where 1.4 to 28.4 h were observed. A coefficient"
        f" between 38 and 44 fits each of them, but a change of 1 moves an MTBM by about 9 h. {_FIGURE_28}",
        title="Engine MTBM has lost a coefficient",
    ),
    "hf_radio_manhours": Entry(
        "The manhours per action of the HF radio (MH61) have coefficients in the thousands. They are at their floor"
        " of 4.2 h for some vehicles, and thousands of hours for others.",
        "Not known. The equation has the size of the HF radio's MTBM, and nearly its variables.",
        "indirect",
        "On the 1992 aircraft its median is 3,000 h an action, where avionics took 4.6 to 13.8 h. It has no cap, so"
        " with the other slips corrected it can be most of a vehicle's manhours. If so, type"
        " `base_manhours.avionics_comm`.",
        title="HF radio manhours are another quantity's regression",
    ),
    "hf_radio_removals": Entry(
        "The removal rate of the HF radio (RR61) has coefficients in the thousands, so it is at its floor or far"
        " above 1. Then every communications action removes a unit, unless hanging_caps is corrected.",
        "Not known.",
        "indirect",
        "On the 1992 aircraft it gives 270 to 13,000, for a share that cannot exceed 1.",
        title="HF radio removal rate is another quantity's regression",
    ),
    "cost_file_field": Entry(
        "The first number after the subsystems in a .CST (SMP) is never set, and is written as 0.",
        "Not known. The field stays, as 0, so that the cost model reads the rest in its place.",
        "direct",
        "The listing names the variable only to declare it and to write it.",
        title="A field of the cost file is never set",
    ),
}


def has_switch(name: str) -> bool:
    return name in ERRATA.index


def title(name: str) -> str:
    return ERRATA.labels[ERRATA.index[name]] if has_switch(name) else ENTRIES[name].title


def find(word: str) -> str:
    """The erratum that a user means by a name, with or without `corrected.`, or by its number in the list."""
    name, names = word.strip().lower().removeprefix("corrected."), list(ENTRIES)
    numbered = {str(number): one for number, one in enumerate(names, 1)}
    if (name := numbered.get(name, name)) not in ENTRIES:
        raise InputError(
            f"There is no erratum called {word[:80]!a}.{suggestion(name, names) or ' `ram errata` lists them.'}"
        )
    return name
