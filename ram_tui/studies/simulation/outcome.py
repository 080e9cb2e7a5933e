"""What a simulation found, as figures. The report and the JSON both read these."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from ram_tui.model.results import Results
from ram_tui.studies.simulation.figures import PARTS, Sampled, Tally
from ram_tui.studies.simulation.fleet import Run
from ram_tui.studies.simulation.site import INSPECTIONS, Site
from ram_tui.studies.simulation.trials import Addition, Capacity, slow_queue


@dataclass(frozen=True)
class Outcome:
    """The replications of a site and of its trials, with RAM's results for the same case."""

    ram: Results
    site: Site
    run: Run
    tally: Tally
    """The replications at the planned rate or, if that cannot be kept up, with the fleet flying all that it can."""
    capacity: Capacity
    additions: Sequence[Addition] = ()
    tried_all: bool = False
    fleets: Mapping[int, Sampled] = field(default_factory=dict)
    """The chance of the rate with each fleet that was tried. It is empty if there was no search."""
    skipped_trials: bool = False

    @property
    def best(self) -> Addition | None:
        return self.additions[0] if self.additions and self.additions[0].gain.exceeds(0) else None

    @property
    def people(self) -> float:
        ram, teams = self.ram, self.site.teams
        if teams is None:
            return float(sum(task.people for task in self.site.tasks) + ram["pad_manpower"])
        return float(round(ram["manpower"] + (teams.number - ram["teams"]) * ram["team_manpower"] / ram["teams"]))

    @cached_property
    def slow_queue(self) -> tuple[str, float] | None:
        """The pool whose queue, at the planned rate, grows for longer than was simulated, and for how many years."""
        return None if self.site.overloaded() else slow_queue(self.site, self.run)

    @cached_property
    def settled(self) -> bool:
        """Whether more years would give the same turn time and waits, but for sampling error."""
        if self.tally.drift():
            return False
        return self.capacity.keeps_up is False or not (self.capacity.keeps_up is None or self.slow_queue)

    def _if_settled(self, figure: Sampled) -> Sampled:
        """A figure with its error, or without it if the turn has not settled: the error would then be too small."""
        return figure if self.settled else figure.without_error()

    @property
    def chance(self) -> Sampled:
        return self._if_settled(self.tally.chance)

    @property
    def turn(self) -> Sampled:
        return self._if_settled(self.tally.figure("turn", "turns"))

    def fleet_chances(self) -> dict[int, Sampled]:
        return {
            size: it.without_error() if self.slow_queue else self._if_settled(it) for size, it in self.fleets.items()
        }

    def spreads(self) -> dict[str, dict[str, Sampled]]:
        spreads = {"flights_per_year": self.tally.spread("flights", "years")}
        for name, amount in ("turn_time_days", "turn"), ("landing_to_launch_days", "on_ground"):
            spreads[name] = {key: self._if_settled(it) for key, it in self.tally.spread(amount, "turns").items()}
        return spreads

    def days(self) -> dict[str, Sampled]:
        """The parts of the mean turn, and the wait for the launch date that follows it."""
        return {part: self._if_settled(self.tally.figure(part, "turns")) for part in (*PARTS, "ready")}

    def in_use(self) -> dict[str, Sampled]:
        """The mean number of vehicles that are not just waiting for their launch date, and of bays and pads taken."""
        names = "vehicles", "bays", "pads"
        return {name: self._if_settled(self.tally.figure(f"in_use.{name}", "days")) for name in names}

    def busy(self) -> dict[str, Sampled]:
        """For each pool, the share of its working hours that is spent on the vehicles. The busiest is first."""
        pools = self.site.pools().items()
        shares = {pool: self.tally.figure(f"busy.{pool}", "hours").times(1 / crews) for pool, crews in pools}
        return dict(sorted(shares.items(), key=lambda entry: -entry[1].mean))

    def crew_waits(self) -> dict[str, Sampled]:
        """For each pool, the days that it adds to the mean turn. The most is first, and then the busiest."""
        days = {pool: self._if_settled(self.tally.figure(f"crews.{pool}", "turns")) for pool in self.busy()}
        return dict(sorted(days.items(), key=lambda entry: -entry[1].mean))

    def fill_rates(self) -> dict[str, Sampled]:
        """For each subsystem, the share of the time in which no repair lacks a spare. The lowest is first."""
        keys = [task.key for task in self.site.tasks if task.key != INSPECTIONS and self.run.spread]
        shares = {key: self.tally.figure(f"filled.{key}", "days") for key in keys}
        return dict(sorted(shares.items(), key=lambda entry: entry[1].mean))
