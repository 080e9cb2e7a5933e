"""What a simulation found, as figures. The report and the JSON both read these."""

from dataclasses import dataclass

from ram_tui.model.results import Results
from ram_tui.studies.simulation.figures import PARTS, Figure, Tally
from ram_tui.studies.simulation.fleet import Run
from ram_tui.studies.simulation.site import INSPECTIONS, Site
from ram_tui.studies.simulation.trials import Addition, Capacity


@dataclass(frozen=True)
class Outcome:
    """The replications of a site and of its trials, with RAM's results for the same case."""

    ram: Results
    site: Site
    run: Run
    tally: Tally
    """Of the plan or, if that cannot be kept up, of the fleet flying all it can, as it will in the end."""
    capacity: Capacity
    additions: list[Addition]
    tried_all: bool
    fleets: dict[int, Figure]
    """The chance of the rate with each fleet that was tried. It is empty if there was no search."""

    @property
    def best(self) -> Addition | None:
        return next((it for it in self.additions[:1] if it.gain.exceeds(0)), None)

    @property
    def people(self) -> float:
        return float(sum(task.people for task in self.site.tasks) + self.ram["pad_manpower"])

    def spreads(self) -> dict[str, dict[str, Figure]]:
        return {
            "flights_per_year": self.tally.spread("flights", "years"),
            "turn_time_days": self.tally.spread("turn", "turns"),
            "landing_to_launch_days": self.tally.spread("on_ground", "turns"),
        }

    def days(self) -> dict[str, Figure]:
        """The parts of the mean turn, and the wait for the launch date that follows it."""
        return {part: self.tally.figure(part, "turns") for part in (*PARTS, "ready")}

    def in_use(self) -> dict[str, Figure]:
        """The mean number of vehicles that are not just waiting for their launch date, and of bays and pads taken."""
        return {name: self.tally.figure(f"in_use.{name}", "days") for name in ("vehicles", "bays", "pads")}

    def busy(self) -> dict[str, Figure]:
        """For each pool, the share of its working hours that is spent on the vehicles. The busiest is first."""
        pools = self.site.pools().items()
        shares = {pool: self.tally.figure(f"busy.{pool}", "hours").times(1 / crews) for pool, crews in pools}
        return dict(sorted(shares.items(), key=lambda entry: -entry[1].mean))

    def crew_waits(self) -> dict[str, Figure]:
        """For each pool, the days that it adds to the mean turn. The most is first, and then the busiest."""
        days = {pool: self.tally.figure(f"crews.{pool}", "turns") for pool in self.busy()}
        return dict(sorted(days.items(), key=lambda entry: -entry[1].mean))

    def fill_rates(self) -> dict[str, Figure]:
        """For each subsystem, the share of the time in which no repair lacks a spare. The lowest is first."""
        keys = [task.key for task in self.site.tasks if task.key != INSPECTIONS and self.run.spread]
        shares = {key: self.tally.figure(f"filled.{key}", "days") for key in keys}
        return dict(sorted(shares.items(), key=lambda entry: entry[1].mean))
