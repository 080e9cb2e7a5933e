"""Whether a site's vehicles, people, bays and spares make the flight rate."""

import math
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, Literal

from ram_tui.errors import InputError
from ram_tui.model.driver import run as run_model
from ram_tui.model.inputs.case import Case
from ram_tui.model.inputs.fields import Range
from ram_tui.reports.document import Document
from ram_tui.reports.notebook import Frame, frame
from ram_tui.studies.declaration import Option, checked_by, declare
from ram_tui.studies.engine.distributions import check_seed
from ram_tui.studies.engine.names import require_one
from ram_tui.studies.engine.runner import Progress, Runner
from ram_tui.studies.engine.study import Study
from ram_tui.studies.repairs import Spread
from ram_tui.studies.simulation import report
from ram_tui.studies.simulation.figures import Sampled
from ram_tui.studies.simulation.fleet import Run
from ram_tui.studies.simulation.outcome import Outcome
from ram_tui.studies.simulation.site import TEAMS, site_of
from ram_tui.studies.simulation.trials import YEARS, Trials, is_too_slow_to_try, least_fleet_of, size_refusal, warmed_up

if TYPE_CHECKING:
    from concurrent.futures import Executor

_COUNTS = Range(1, 10_000, whole=True)
_ROWS_SHOWN = 5


@dataclass(frozen=True, repr=False)
class Simulation(Study):
    """What a simulation of the fleet found. The attributes are the main keys of `ram simulate --format json`."""

    flights_per_year: dict[str, Any]
    """`mean` and its standard `error`; `p10`, `p50` and `p90`, each with its own, as `p10_error`."""
    turn_time_days: dict[str, Any]
    chance_of_rate: float
    """The share of years at whose end the fleet is on schedule."""
    keeps_up: bool | None
    """Whether the planned rate can be kept up for good. None if it is too close to tell."""
    least_fleet: int | None
    """The fewest vehicles that are on schedule nine years in ten. None if no such fleet was found, or sought."""
    best_addition: dict[str, Any] | None
    """`what` it is, the `changes` to the case, and its `gain` in flights a year. None if none clearly gains."""
    _found: Outcome

    @property
    def settled(self) -> bool:
        """Whether more years would give the same turn time. If not, it has no error, and nor have the waits."""
        return self._found.settled

    @property
    def case(self) -> Case:
        """The case with the site as it was set."""
        return self._found.ram.case

    def to_frame(self) -> Frame:
        """A pandas DataFrame with a row for each replication."""
        return frame({"replication": range(self._found.run.replications), **self._found.tally.rows}, "replication")

    def _report(self) -> Document:
        return report.document(self._found, _ROWS_SHOWN)

    def _in_full(self) -> Document:
        return report.document(self._found)

    def _data(self) -> dict[str, Any]:
        """The JSON of `ram simulate`."""
        found, site, run = self._found, self._found.site, self._found.run
        tables = {
            "days": found.days(),
            "in_use": found.in_use(),
            "crews_busy": found.busy(),
            "days_waiting_for_crews": found.crew_waits(),
            "fill_rates": found.fill_rates(),
        }
        counts = {name: _finite(getattr(site, name)) for name in ("vehicles", "bays", "pads")}
        rams = "missions_per_year", "turn_time_days", "missions_per_vehicle", "fleet_size", "manpower", "total_spares"
        return {
            "verdict": report.verdict(found),
            **{name: _spread(figures) for name, figures in found.spreads().items()},
            "chance_of_rate": self.chance_of_rate,
            "chance_of_rate_error": _finite(found.chance.error),
            "settled": self.settled,
            "keeps_up": self.keeps_up,
            "most_flights_per_year": None if found.capacity.is_ample else _figure(found.capacity.tally.flights),
            "least_fleet": self.least_fleet,
            "fleets": [{"vehicles": size, "chance_of_rate": _figure(it)} for size, it in found.fleet_chances().items()],
            "best_addition": self.best_addition,
            "additions": _additions(found),
            **{name: {str(key): _figure(it) for key, it in table.items()} for name, table in tables.items()},
            "site": {**counts, "people": found.people, "crews": site.pools(), "teams": site.pools().get(TEAMS)},
            "ram": {name: found.ram[name] for name in rams},
            **{name: getattr(run, name) for name in ("years", "replications", "seed", "warm_up_days")},
        }


def _finite(number: float) -> float | None:
    return number if math.isfinite(number) else None


def _figure(figure: Sampled) -> dict[str, Any]:
    return {"mean": _finite(figure.mean), "error": _finite(figure.error)}


def _spread(figures: dict[str, Sampled]) -> dict[str, Any]:
    percentiles = {key: figure for key, figure in figures.items() if key != "mean"}
    values = {key: _finite(figure.mean) for key, figure in percentiles.items()}
    return _figure(figures["mean"]) | values | {f"{key}_error": _finite(it.error) for key, it in percentiles.items()}


def _additions(found: Outcome) -> list[dict[str, Any]]:
    return [{"what": it.what, "changes": it.changes, "gain": _figure(it.gain)} for it in found.additions]


def spread_of(text: str) -> Spread | None:
    """The spread of repair times that was typed, or None for "off"."""
    if text.strip().lower() == "off":
        return None
    try:
        return Spread.parse(text)
    except InputError as error:
        raise InputError(str(error).replace("It must be ", "It must be off, ")) from None


@declare(
    "SIMULATION: FLY THE FLEET",
    words="discrete event queue waiting bottleneck hangar pad schedule flights a year",
    vehicles=Option(),
    bays=Option(),
    pads=Option(),
    pooling=Option(),
    years=Option("Years", _COUNTS),
    replications=Option("Replications", _COUNTS),
    seed=Option("Seed"),
    spread=Option("Spread of repair times", read=checked_by(spread_of)),
    trials=Option("Additions to try"),
)
def simulate(
    case: Case,
    *,
    vehicles: int | None = None,
    bays: int | None = None,
    pads: int | None = None,
    pooling: Literal["subsystem", "group", "all"] | None = None,
    years: int = YEARS,
    replications: int = 20,
    seed: int = 0,
    spread: str | float = "electronics",
    trials: Literal["likely", "all", "none"] = "likely",
    executor: "Executor | None" = None,
    progress: Progress | None = None,
) -> Simulation:
    """Simulate the fleet at its site, and say whether its vehicles, crews, bays and spares make the flight rate.

    Args:
        case: One vehicle, with its site and its flight rate.
        vehicles: The number of vehicles in the fleet. By default the case's site_vehicles, or else RAM's fleet size.
        bays: The number of maintenance bays. By default the case's site_bays, or else no limit.
        pads: The number of launch pads. By default the case's site_pads, or else no limit.
        pooling: Whether the crews are pooled by subsystem, by group, or all together. By default the case's
            site_pooling.
        years: How many years of flying each replication counts, after its warm-up.
        replications: How many independent runs to make. Four times as many halve the sampling errors.
        seed: The same seed gives the same random events.
        spread: How much repair times scatter: electronics, fighter, exponential, or a coefficient of variation. With
            off, every turn has exactly RAM's mean work.
        trials: Which additions to the site to try: the likely ones, all, or none. With none, the search for the
            smallest fleet is skipped too.
        executor: A `concurrent.futures` executor that does the work. By default this process does.
        progress: A function that is told how many parts of the work are done, and how many there are.

    Returns:
        What the simulation found: `flights_per_year`, `turn_time_days`, `chance_of_rate`, whether the site `keeps_up`,
        the `least_fleet` that would, and the `best_addition` to the site.

    >>> simulate(Case(refit=1), vehicles=1, years=2, replications=4, trials="none").keeps_up
    False
    """
    require_one(case)
    check_seed(seed)
    given = {"vehicles": vehicles, "bays": bays, "pads": pads, "pooling": pooling}
    ram = run_model(case.replace({f"site_{name}": value for name, value in given.items() if value is not None}))
    site = site_of(ram)
    run = warmed_up(site, Run(int(years), int(replications), int(seed), spread_of(str(spread))))
    if refusal := size_refusal(site, run):
        raise InputError(refusal)

    work = Trials(Runner(executor, progress), runs=2 if trials == "none" else 12)
    capacity = work.capacity(site, run)
    run, tally = (capacity.run, capacity.tally) if capacity.keeps_up is False else (run, work.fly(site, run))
    return _after_trials(Outcome(ram, site, run, tally, capacity), trials, work)


def add_trials(
    study: Simulation, trials: str, *, executor: "Executor | None" = None, progress: Progress | None = None
) -> Simulation:
    """A simulation that was run without trials, with them. A front end shows the main answer in between."""
    return _after_trials(study._found, trials, Trials(Runner(executor, progress), runs=10))


def _after_trials(found: Outcome, trials: str, work: Trials) -> Simulation:
    capacity = found.capacity
    if trials == "likely":
        work.keep_short(found.run)
    if trials == "likely" and is_too_slow_to_try(found.site, found.run):
        found = replace(found, skipped_trials=True)
    elif trials != "none":
        additions = work.additions(found.ram.case, capacity, every=trials == "all")
        fleets = work.fleets(capacity, found.run, found.tally.chance)
        found = replace(found, additions=additions, tried_all=trials == "all", fleets=fleets)
    work.finish()
    spreads = found.spreads()
    return Simulation(
        _spread(spreads["flights_per_year"]),
        _spread(spreads["turn_time_days"]),
        found.tally.chance.mean,
        capacity.keeps_up,
        least_fleet_of(found.fleets),
        _additions(found)[0] if found.best else None,
        found,
    )
