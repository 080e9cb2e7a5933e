"""Each study's title, help and options, declared once. The command line, the menus and the palette read this table."""

from collections.abc import Mapping
from typing import NamedTuple

SAMPLES, SOBOL_SAMPLES, PERCENT, TOP = 16_384, 8_192, 10.0, 15
YEARS, REPLICATIONS = 10, 20


class Option(NamedTuple):
    label: str
    """Its row in the app."""
    help: str
    default: object = None


class Entry(NamedTuple):
    command: str
    title: str
    """Its row in the app's menu. What precedes the colon is its short name."""
    help: str
    words: str
    """Other words that the palette finds it by."""
    options: Mapping[str, Option]
    """By their names on the command line."""


_RESULT = "Such as mission_reliability, total_manhours, manpower, turn_time_days, fleet_size or spares.tiles."
_TARGET = "RESULT=VALUE for that value or better, or `'RESULT>=VALUE'`, or `'RESULT<=VALUE'`."
_ONE_RESULT = Option("Result", f"The result to explain. {_RESULT}", "mission_reliability")
_RESULTS = Option("Results, in place of the headlines", f"A result to show in place of the five headlines. {_RESULT}")
_SEED = Option("Seed", "The same seed gives the same samples.", 0)
_HOLD = Option("Subsystems held as they are", "Subsystems or groups to leave as they are, as A,B,C.")
_DISTRIBUTION = Option(
    "Input",
    "An input and its distribution, as NAME=uniform:LOW,HIGH, triangular:LOW,MODE,HIGH, normal:MEAN,SD,"
    " lognormal:MEAN,SD or choice:A,B,C.",
)


def _samples(default: int) -> Option:
    return Option("Samples", "How many samples to take. A power of 2 is the most accurate.", default)


SWEEP = Entry(
    "sweep",
    "SWEEP: A GRID OR A LIST OF CASES",
    "Run every combination of some inputs' values, for each case in a file if there is one.",
    "parametric batch vary range what if trade curve jumps",
    {
        "vary": Option("Input", "An input and its values, as NAME=START:STOP:COUNT or NAME=A,B,C."),
        "cases": Option("Cases from a file", "A CSV file with a column for each input and a row for each case."),
        "result": _RESULTS,
    },
)
UNCERTAINTY = Entry(
    "uncertainty",
    "UNCERTAINTY: THE SPREAD OF THE RESULTS",
    "Give inputs distributions, and see percentiles, a histogram and the chance of meeting targets.",
    "monte carlo risk probability confidence margin error",
    {
        "vary": _DISTRIBUTION,
        "target": Option("Targets", f"Show the chance of meeting a target. {_TARGET}"),
        "result": _RESULTS,
        "samples": _samples(SAMPLES),
        "seed": _SEED,
        "model_error": Option("Add the model's own error", "Add the error that the model makes on aircraft.", False),
    },
)
TORNADO = Entry(
    "sensitivity",
    "SENSITIVITY: A TORNADO OF ALL INPUTS",
    "Move every input alone, down and up, and rank them by their effect on a result.",
    "drivers importance ranking levers what matters",
    {
        "result": _ONE_RESULT,
        "percent": Option("Step in percent", "How far the tornado moves each input either way.", PERCENT),
        "top": Option("Inputs to list", "How many inputs the tornado lists, or 0 for all that have an effect.", TOP),
    },
)
SOBOL = Entry(
    "sensitivity",
    "SOBOL INDICES: SHARES OF THE VARIANCE",
    "Given inputs with distributions, share the variance of a result among them, with their interactions.",
    "global sensitivity uncertainty",
    {"vary": _DISTRIBUTION, "result": _ONE_RESULT, "samples": _samples(SOBOL_SAMPLES), "seed": _SEED},
)
CREWS = Entry(
    "crews",
    "CREWS: THE FEWEST PEOPLE FOR A TURN TIME OR FLEET",
    "Find the fewest people who meet a turn time or fleet size. With no target, make the most of the present people."
    " With staffing=team, find the team's size.",
    "workforce manpower staffing headcount technicians optimise optimize",
    {
        "turn_days": Option("Target: turn time in days", "The longest turn time to allow, from landing to launch."),
        "fleet": Option("Target: fleet size", "The largest fleet to allow."),
        "people": Option("Target: manpower", "Find the shortest turn with at most so many people."),
        "hold": _HOLD,
        "max_crews": Option("Most crews on one subsystem", "The most crews that can work on one subsystem at once."),
        "max_team": Option(
            "Largest team", "With staffing=team the search is for team_size: the most people who fit on one vehicle."
        ),
    },
)
ALLOCATION = Entry(
    "allocate",
    "ALLOCATION: SUBSYSTEM RELIABILITIES FOR A TARGET",
    "Share a reliability target among the subsystems.",
    "allocate apportion budget requirements goal",
    {
        "target": Option("Mission reliability", "The mission reliability to reach, such as 0.95."),
        "hold": _HOLD,
        "by": Option("Allocate by", "mtbm sets MTBM factors. reliability specifies each subsystem's.", "mtbm"),
        "share": Option(
            "Share",
            "proportional cuts every failure rate alike. worst-first raises the worst units to a common level.",
            "proportional",
        ),
    },
)
SOLVE = Entry(
    "solve",
    "SOLVE: ONE INPUT FOR A WANTED RESULT",
    "Find the value of one input, nearest its present one, at which a result just meets a target.",
    "goal seek break even inverse",
    {
        "vary": Option("Input", "The input to solve for, as NAME, or NAME=LOW:HIGH to search only that range."),
        "target": Option("Target", f"{_TARGET} {_RESULT}"),
    },
)
ESTIMATE = Entry(
    "estimate",
    "ESTIMATE: WHAT THIS VEHICLE WILL NEED",
    "Say what a vehicle will need, with a range: operated like an aircraft, and like the shuttle.",
    "drivers workforce fleet turn time flights confidence range how sure summary answer",
    {"seed": _SEED},
)
SIMULATION = Entry(
    "simulate",
    "SIMULATION: FLY THE FLEET",
    "Simulate the fleet at its site, and say whether its vehicles, crews, bays and spares make the flight rate.",
    "simulate discrete event queue waiting bottleneck hangar pad schedule flights a year",
    {
        "vehicles": Option("Vehicles", "Vehicles in the fleet. By default the case's site_vehicles, or RAM's fleet."),
        "bays": Option("Maintenance bays", "Maintenance bays. By default the case's site_bays, or no limit."),
        "pads": Option("Launch pads", "Launch pads. By default the case's site_pads, or no limit."),
        "pooling": Option("Crews pooled by", "Pool the crews by subsystem, by group, or all together."),
        "years": Option("Years", "Years to count in each replication, after the warm-up.", YEARS),
        "replications": Option("Replications", "Independent runs. Four times as many halve the errors.", REPLICATIONS),
        "seed": _SEED,
        "spread": Option(
            "Spread of repair times",
            "electronics, fighter, exponential, or a coefficient of variation. off gives every turn RAM's mean work.",
            "electronics",
        ),
        "trials": Option(
            "Additions to try",
            "likely tries the most promising additions to the site, and all tries each. none also skips the search"
            " for the least fleet.",
            "likely",
        ),
    },
)
STUDIES = (SWEEP, UNCERTAINTY, TORNADO, SOBOL, CREWS, ALLOCATION, SOLVE, ESTIMATE, SIMULATION)
"""In the order of the app's menu."""
