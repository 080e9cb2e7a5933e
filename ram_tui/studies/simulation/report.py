"""A simulation's outcome in words, tables and a timeline."""

import math
from collections.abc import Iterator

from ram_tui.model.labels import subsystem_words
from ram_tui.reports.document import Cell, Chart, Column, Document, Part, Series, Table
from ram_tui.review.warnings import answer_warnings
from ram_tui.studies.engine.study import basis
from ram_tui.studies.simulation.figures import PARTS, Sampled
from ram_tui.studies.simulation.fleet import STATES
from ram_tui.studies.simulation.outcome import Outcome
from ram_tui.studies.simulation.site import TEAMS, YEAR, pool_words, resource_words
from ram_tui.studies.simulation.trials import WANTED_CHANCE, is_sharp, least_fleet_of
from ram_tui.words import capitalised, counted, significant

_ERROR = Column("Std error", digits=2)


def document(found: Outcome, most_rows: int | None = None) -> Document:
    """The report. With `most_rows`, only the scarcest crews and spares are listed."""
    first = main_answer(found)
    opening: list[Part] = [part for part in (*first.parts, " ".join(_advice(found)), _results(found)) if part]
    parts: list[Part | None] = [
        *opening,
        _days(found),
        _site(found),
        _additions(found),
        _fleets(found),
        _crews(found, most_rows),
        _spares(found, most_rows),
        _timeline(found),
        _method(found),
    ]
    warnings = [*_warnings(found), *answer_warnings(found.ram)]
    return Document(first.title, [part for part in parts if part], warnings, opening)


def main_answer(found: Outcome) -> Document:
    """The report's title and first paragraph, which no trial changes."""
    site = found.site
    fleet = counted(site.vehicles, "vehicle")
    if site.teams:
        fleet += f", {counted(round(site.teams.number), 'team')}"
    title = f"Simulation: {fleet}, {significant(site.rate)} flights a year planned"
    return Document(title, [" ".join([verdict(found), *_turn(found)])])


def _with_error(figure: Sampled) -> str:
    return significant(figure.mean) + (f" ± {significant(figure.error, 2)}" if figure.error > 0 else "")


def verdict(found: Outcome) -> str:
    """Whether the fleet makes the rate, in a sentence or two."""
    capacity, share = found.capacity, f"{_with_error(found.chance.times(100))}% of years"
    most = f"{_with_error(capacity.tally.flights)} flights a year"
    if capacity.keeps_up is False:
        return f"The planned rate cannot be kept up: the fleet flies {most}, and falls ever further behind."
    if capacity.keeps_up is None:
        return f"The fleet's limit, {most}, is too near the plan to tell if it keeps up. It is on schedule in {share}."
    limit = "It could fly twice the plan." if capacity.is_ample else f"Its limit is {most}."
    if found.tally.chance.mean >= WANTED_CHANCE:
        return f"The fleet makes the planned rate in {share}. {limit}"
    return f"The fleet keeps up in the long run, but is on schedule in only {share}. {limit}"


def _turn(found: Outcome) -> Iterator[str]:
    turn, days = found.turn, found.days()
    if not math.isnan(turn.mean):
        rams = f"against RAM's {significant(found.ram['turn_time_days'])}"
        if found.settled:
            yield f"A turn takes {_with_error(turn)} days, {rams}."
        else:
            yield f"The turn time has not settled: in the years counted it is {significant(turn.mean)} days, {rams}."
        wait = max(("crews", "bay", "spare", "pad_wait"), key=lambda part: days[part].mean)
        if days[wait].mean > turn.mean / 20:
            yield f"{PARTS[wait]} takes {significant(days[wait].mean)} of those days."


def _advice(found: Outcome) -> Iterator[str]:
    if found.skipped_trials:
        years = significant(found.site.shortest_cycle_days() / YEAR, 2)
        yield (
            f"No additions or other fleets were tried, because a vehicle takes {years} years from launch to launch."
            " Shorten the turn first, or try them anyway with --trials all."
        )
    if best := found.best:
        yield f"The best addition is {best.what}: {_with_error(best.gain)} more flights a year are then possible."
    elif found.additions:
        yield "No single addition clearly gains flights."
    if name := found.site.overloaded():
        what = resource_words(found.ram, name)
        yield f"No fleet makes the rate: {what} can serve at most {significant(found.site.ceilings()[name])} a year."
    elif least := least_fleet_of(found.fleets):
        size = f"{least:,}" if is_sharp(found.fleets) else f"about {least:,}"
        later = ", and perhaps more in later years" if found.slow_queue else ""
        yield f"The least fleet that makes the rate nine years in ten is {size}{later}."
    elif found.fleets:
        yield f"No fleet that was tried, up to {max(found.fleets):,}, makes the rate nine years in ten."


def _results(found: Outcome) -> Table:
    labels = "Flights a year", "Turn time (days)", "Landing to launch (calendar days)"
    own = found.site.vehicles * found.ram["missions_per_vehicle"]
    rams = min(own, found.site.rate), found.ram["turn_time_days"], None
    rows: list[list[Cell]] = []
    for label, ram, figures in zip(labels, rams, found.spreads().values(), strict=True):
        rows.append([label, ram, *(figure.mean for figure in figures.values())])
        rows.append(["Its standard error", None, *(figure.error for figure in figures.values())])
    notes = [
        "Turn time is counted as RAM counts it: workdays of maintenance, then days of integration and pad. Landing to"
        f" launch adds days off and the wait for the launch date. By RAM, this fleet can fly at most"
        f" {significant(own)} flights a year."
    ]
    return Table("Results", [*map(Column, ("Result", "RAM", "Mean", "10%", "Median", "90%"))], rows, notes=notes)


def _days(found: Outcome) -> Table:
    ram, days = found.ram, found.days()
    rams = {"working": ram["work_days"], "integration": ram["integration_days"], "pad": ram["pad_days"]}
    rows: list[list[Cell]] = [[label, rams.get(part, 0), *days[part]] for part, label in PARTS.items()]
    totals: list[list[Cell]] = [
        ["Turn time", ram["turn_time_days"], *found.turn],
        ["Then waiting for the launch date", None, *days["ready"]],
    ]
    return Table("Where the days go", [Column("Days a turn"), Column("RAM"), Column("Mean"), _ERROR], rows, totals)


def _site(found: Outcome) -> Table:
    site, ram, rows = found.site, found.ram, list[list[Cell]]()
    for name, used in found.in_use().items():
        limit = getattr(site, name)
        owned, busy = (limit, 100 * used.mean / limit) if limit < math.inf else ("no limit", None)
        rows.append([capitalised(name), ram["fleet_size"] if name == "vehicles" else None, owned, *used, busy])
    if site.teams:
        at_work = found.busy()[TEAMS]
        number = site.teams.number
        rows.append(["Teams", ram["teams"], number, *at_work.times(number), 100 * at_work.mean])
    rows.append(["People, on all shifts", ram["manpower"], found.people, None, None, None])
    rows.append(["Spares", ram["total_spares"], sum(task.spares for task in site.tasks), None, None, None])
    columns = [*map(Column, ("Resource", "RAM", "Simulated", "Mean in use")), _ERROR, Column("Busy", "%")]
    note = "The simulation fills whole crews on every shift. RAM counts people for every shift only on the refit."
    if site.teams:
        note = f"A team has {significant(site.teams.size)} people at work on each shift. People include shops and pad."
    return Table("The site", columns, rows, notes=[note])


def _additions(found: Outcome) -> Table | None:
    rows: list[list[Cell]] = [
        [capitalised(it.what), *it.gain, " ".join(f"{name}={value:.12g}" for name, value in it.changes.items())]
        for it in found.additions
    ]
    columns = [Column("Addition"), Column("Gain"), _ERROR, Column("Inputs to set")]
    note = "The gain is how many more flights a year the fleet can fly at most. Each trial has the same random numbers."
    if not found.tried_all:
        note += " Only the likeliest were tried, and briefly: --trials all tries each in full."
    return Table("One more of each", columns, rows, notes=[note]) if rows else None


def _fleets(found: Outcome) -> Table | None:
    rows: list[list[Cell]] = [[size, *chance.times(100)] for size, chance in found.fleet_chances().items()]
    columns = [Column("Vehicles"), Column("Years on schedule", "%"), _ERROR]
    note = "A year is on schedule if it ends at most one launch behind the plan, or 1% of a year's launches."
    return Table("Fleets tried, with the same crews", columns, rows, notes=[note]) if rows[1:] else None


def _first(title: str, columns: list[Column], rows: list[list[Cell]], most: int | None, note: str) -> Table | None:
    """A table of the first `most` rows, or None if there are no rows."""
    cut = f" CSV, JSON and workbooks list all {len(rows)}." if most and len(rows) > most else ""
    return Table(title, columns, rows[:most], notes=[note + cut]) if rows else None


def _crews(found: Outcome, most: int | None) -> Table | None:
    pools, busy = found.site.pools(), found.busy()
    rows: list[list[Cell]] = [
        [capitalised(pool_words(found.ram, pool)), pools[pool], *waited, *busy[pool].times(100)]
        for pool, waited in found.crew_waits().items()
    ]
    columns = [Column("Crews for"), Column("On each shift"), Column("Waited for", "days"), _ERROR]
    note = "The wait is in days for each turn. A crew counts as busy only while it works on a vehicle."
    return _first("The crews most waited for", [*columns, Column("Busy", "%"), _ERROR], rows, most, note)


def _spares(found: Outcome, most: int | None) -> Table | None:
    ram, owned = found.ram, {task.key: task.spares for task in found.site.tasks}
    rows: list[list[Cell]] = [
        [capitalised(subsystem_words(key, ram.case)), owned[key], ram[f"effective_fill_rate.{key}"], *filled]
        for key, filled in found.fill_rates().items()
    ]
    columns = [*map(Column, ("Spares for", "Owned", "RAM's fill rate", "Simulated")), _ERROR]
    note = "A fill rate is the share of the time in which no repair lacks a spare. RAM's assumes RAM's spares."
    return _first("The scarcest spares", columns, rows, most, note)


def _timeline(found: Outcome) -> Chart:
    seen = found.tally.batches[0].timeline
    marks = {state: [(day, vehicle) for day, vehicle, doing in seen if doing == state] for state in STATES}
    series = [Series(state, [x for x, _ in at], [y for _, y in at], "points") for state, at in marks.items()]
    return Chart("Timeline of one replication (in a gap, the vehicle is ready)", "Day", "Vehicle", series)


def _method(found: Outcome) -> str:
    run = found.run
    spread = f"Assumed spread: {run.spread}." if run.spread else "Variation is off, and spares never run out."
    return (
        f"{basis(found.ram.case)} {counted(run.replications, 'replication')} of {counted(run.years, 'year')}, each"
        f" after at least {run.warm_up_days:,.0f} days of warm-up, seed {run.seed}. {spread} The"
        " simulation is our design, not part of the 1996 program. Its errors are those of sampling alone."
    )


def _warnings(found: Outcome) -> Iterator[str]:
    if found.capacity.keeps_up is False:
        yield "The planned rate cannot be kept up, so the figures are those of the fleet flying all that it can."
    elif found.capacity.keeps_up is None:
        yield "It is too close to tell whether the rate can be kept up. Simulate more years."
    is_planned = found.capacity.keeps_up is not False or least_fleet_of(found.fleets)
    if is_planned and (slow := found.slow_queue):
        yield (
            f"At the planned rate, the queue for {resource_words(found.ram, slow[0])} grows for about"
            f" {significant(slow[1], 2)} years, so later years are worse than those counted. Provide more of them,"
            " or simulate more years."
        )
    if not found.settled:
        yield _not_settled(found.tally.drift())
    if found.ram.case["site_teams"] and not found.site.teams:
        yield "The site's teams have no effect, because the case is not staffed by teams. Set staffing=team."
    if math.isnan(found.tally.figure("turn", "turns").mean):
        yield "No turn ended in the years that were counted, so there is no turn time. Simulate more years."
    if found.run.replications == 1:
        yield "One replication gives no standard errors."
    if found.ram["tank_included"] or found.ram["booster_included"]:
        yield "As in RAM's turn time, work on the external tank and the booster is left out."


def _not_settled(drift: float) -> str:
    sentences = ["The turn time and the waits have not settled, so they are given without a standard error."]
    if drift:
        change = f"{significant(abs(drift), 2)} days {'longer' if drift > 0 else 'shorter'}"
        sentences.append(f"A turn is {change} in the later half of the years counted than in the earlier half.")
    return " ".join([*sentences, "Simulate more years to see where they lead."])
