"""The pages of the method: a prediction, and the list of time standards."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import accumulate
from math import fsum

from ram_tui.errors import InputError
from ram_tui.methods.mttr.equipment import WHOLE_REPAIR, average
from ram_tui.methods.mttr.prediction import (
    DEMONSTRATED_RANGE,
    DEMONSTRATED_VARIATION,
    Prediction,
    lognormal_percentile,
    on_vehicle_manhours,
)
from ram_tui.methods.mttr.procedures import Repair
from ram_tui.methods.mttr.standards import IMPEDIMENT_FACTORS, STANDARDS, TASKS, Standard
from ram_tui.reports.document import Cell, Chart, Column, Document, Series, Table
from ram_tui.words import TYPED, significant

PERCENTILES = (50.0, 90.0, 95.0, 99.0)
MOST_PERCENTILES = 100
MOST_VARIATION = 10

_RATE = Column("Failure rate", "per million h", digits=4)
_SHARE = Column("Share of repair time", "%", bar=True)
_SCOPE = (
    "This is the hands-on time to repair one hard failure of electronics (RADC-TR-78-169). It leaves out delays,"
    " travel and paperwork, so it is far below the manhours booked in the field. To apply it to a RAM subsystem, you"
    " must state an overhead."
)


def prediction_document(
    prediction: Prediction,
    *,
    percentiles: Sequence[float] = PERCENTILES,
    variation: float | None = None,
    overhead: float | None = None,
) -> Document:
    """The MTTR and how it came about. `variation` is the lognormal's standard deviation over its mean."""
    _check(percentiles, variation)
    elements = {_label(element): minutes for element, minutes in prediction.elements.items() if minutes}
    tables = [
        _summary(prediction, overhead),
        _percentiles(prediction, sorted(set(percentiles)), variation),
        Table(
            "Elements of the MTTR",
            [Column("Element"), _minutes("Time"), _SHARE],
            [[label, minutes, 100 * minutes / prediction.mttr] for label, minutes in elements.items()],
            totals=[["MTTR", prediction.mttr, 100.0]],
        ),
        _sets(prediction),
        _items(prediction),
        _repairs(prediction),
        _isolation(prediction),
        _time_line(prediction),
    ]
    chart = Chart(
        "Where the time goes", "Element", "Minutes", [Series("MTTR", [*elements], [*elements.values()], "bars")]
    )
    return Document(
        f"Mean time to repair: {prediction.equipment.title}",
        [*(table for table in tables if table.rows), chart],
        list(dict.fromkeys(_warnings(prediction))),
        [f"One repair takes {significant(prediction.mttr, 4)} minutes of hands-on time on average.", chart],
    )


def _check(percentiles: Sequence[float], variation: float | None) -> None:
    if len(percentiles) > MOST_PERCENTILES:
        raise InputError(f"Ask for at most {MOST_PERCENTILES} percentiles.")
    if not all(1 <= percent <= 99.999 for percent in percentiles):
        raise InputError("A percentile must be from 1 to 99.999: write 95, not 0.95.")
    if variation is not None and not 0 < variation <= MOST_VARIATION:
        raise InputError(
            f"The variation (standard deviation over mean) must be above 0 and at most {MOST_VARIATION};"
            f" the report's tests gave {DEMONSTRATED_RANGE[0]} to {DEMONSTRATED_RANGE[1]}."
        )


def _minutes(heading: str) -> Column:
    return Column(heading, "min", digits=4)


def _label(element: str) -> str:
    return "Given as a whole" if element == WHOLE_REPAIR else element.replace("_", " ").capitalize()


def _summary(prediction: Prediction, overhead: float | None) -> Table:
    rows: list[list[Cell]] = [
        ["MTTR", prediction.mttr, "min"],
        ["MTTR with the sets pooled (rougher)", prediction.pooled_mttr, "min"],
        ["Failure rate", prediction.rate, "per million h"],
        ["Items replaced per repair", prediction.resolution, None],
        ["Hands-on labour per repair", prediction.manhours_per_repair, "manhours"],
        ["Hands-on labour per action, with false alarms", prediction.manhours_per_action, "manhours"],
    ]
    if overhead is not None:
        rows += [
            ["Stated overhead", overhead, "times hands-on"],
            ["On-vehicle labour per action, for RAM", on_vehicle_manhours(prediction, overhead), "manhours"],
        ]
    known = [row for row in rows if row[1] is not None]
    return Table("Prediction", [Column("Result"), Column("Value", digits=4), Column("Unit")], known, notes=[_SCOPE])


def _percentiles(prediction: Prediction, percentiles: Sequence[float], stated: float | None) -> Table:
    variation = DEMONSTRATED_VARIATION if stated is None else stated
    note = f"Lognormal: the standard deviation is assumed to be {variation:g} times the mean"
    if stated:
        notes = [f"{note}, as you stated."]
    else:
        low, high = DEMONSTRATED_RANGE
        notes = [f"{note}. That is the average of the report's 14 tests, which gave {low} to {high}."]
    columns = [Column("Percentile", "%", digits=TYPED), _minutes("Lognormal")]
    rows: list[list[Cell]] = [[each, lognormal_percentile(prediction.mttr, variation, each)] for each in percentiles]
    if mixture := prediction.mixture:
        columns.append(_minutes("Mixture"))
        rows = [[*row, mixture.percentile(percent)] for row, percent in zip(rows, percentiles, strict=True)]
        notes.append(
            "Mixture: each repair is normal, with the variances given. The standard deviation of all repairs is then"
            f" {mixture.variation:.3g} times the mean."
        )
    elif prediction.knows_every_repair:
        notes.append("Mixture: not computed. It needs a standard deviation or a variance for every time.")
    else:
        notes.append("Mixture: not computed. It needs each repair's time, and the early procedure has only averages.")
    return Table("Time by which a share of repairs is done", columns, rows, notes=notes)


def _sets(prediction: Prediction) -> Table:
    rows: list[list[Cell]] = []
    notes = []
    for part in prediction.sets:
        item_set, concept = part.item_set, part.item_set.concept
        procedure = "detailed" if item_set.detailed else "early"
        given = all(WHOLE_REPAIR in item.times for item in item_set.items) and item_set.detailed
        policy = "times given" if given else concept.policy.value
        rows.append(
            [item_set.name or "All", procedure, policy, item_set.rate, part.resolution, concept.crew, part.mttr]
        )
        if concept.policy.one_by_one and not concept.checkout_each_try:
            notes = ["Where checkout_each_try is false, checkout is counted once, not after each try."]
    columns = [Column("Set"), Column("Procedure"), Column("Policy"), _RATE, Column("Replaced", digits=4)]
    return Table("Sets of items", [*columns, Column("Crew"), _minutes("MTTR")], rows, notes=notes)


def _named_repairs(prediction: Prediction) -> Iterator[tuple[str, Repair]]:
    """Each repair with its name, for the ranking.

    If any set has only averages, all sets of the early procedure are left out. Ranking only some would mislead.
    """
    for part in (part for part in prediction.sets if prediction.knows_every_repair or part.item_set.detailed):
        prefix = f"{part.item_set.name}: " if part.item_set.name and len(prediction.sets) > 1 else ""
        yield from ((prefix + repair.item.name, repair) for repair in part.repairs)


def _items(prediction: Prediction) -> Table:
    by_item = defaultdict(list)
    for name, repair in _named_repairs(prediction):
        if repair.item.rate > 0:
            by_item[name].append((repair.item.rate, repair.duration.mean))
    all_time = prediction.rate * prediction.mttr
    rows: list[list[Cell]] = []
    for name, pairs in by_item.items():
        rate, minutes = fsum(rate for rate, _ in pairs), average(pairs)
        rows.append([name, rate, minutes, 100 * rate * minutes / all_time])
    columns = [Column("Item"), _RATE, _minutes("Repair time"), _SHARE]
    notes = [] if prediction.knows_every_repair else ["Items that use the early procedure are not listed."]
    return Table("Repair time of each item", columns, rows, notes=notes)


def _repairs(prediction: Prediction) -> Table:
    return Table(
        "Repair time of each item under each fault indication",
        [Column("Indication"), Column("Failed item"), _RATE, Column("Replaced"), _minutes("Repair time")],
        [
            [repair.item.indication, name, repair.item.rate, repair.replaced, repair.duration.mean]
            for name, repair in _named_repairs(prediction)
            if repair.item.indication
        ],
    )


def _isolation(prediction: Prediction) -> Table:
    """The percentages of 5.1.8, if the indications of all failures are known."""
    rates: dict[int, float] = defaultdict(float)
    repairs = [repair for _, repair in _named_repairs(prediction)]
    known = prediction.resolution is not None and prediction.knows_every_repair
    if known and any(repair.item.indication for repair in repairs):
        for repair in repairs:
            rates[repair.replaced] += repair.item.rate
    counts = sorted(rates)
    cured = accumulate(100 * rates[count] / prediction.rate for count in counts)
    columns = [Column("Items replaced, at most"), Column("Failures", "%", digits=4)]
    return Table("Fault isolation", columns, list(zip(counts, cured, strict=True)))


def _time_line(prediction: Prediction) -> Table:
    return Table(
        "Times built from the standards",
        [Column("Item"), Column("Element"), Column("Action"), Column("Quantity"), _minutes("Each"), _minutes("Time")],
        [
            [each.owner, _label(each.element), each.action, each.quantity, each.minutes_each, each.minutes]
            for each in prediction.equipment.steps
        ],
    )


def _warnings(prediction: Prediction) -> Iterator[str]:
    yield from (f"{step.action}: {step.doubt}" for step in prediction.equipment.steps if step.doubt)
    elements = prediction.elements
    missing = [element for element in ("isolation", "interchange", "checkout") if not elements[element]]
    if missing and not elements[WHOLE_REPAIR]:
        yield f"No time is given for {' or '.join(missing)}, so the MTTR leaves that out."
    for part in prediction.sets:
        concept, name = part.item_set.concept, part.item_set.name or "the equipment"
        if concept.false_alarms and not part.diagnosis:
            yield f"False alarms in {name} cost no labour, because no preparation or isolation time is given."
    mixture = prediction.mixture
    if mixture and (impossible := mixture.share_done_by(-1e-9)) > 0.01:
        yield f"The mixture gives {impossible:.0%} of repairs a negative time: these spreads are too wide to be normal."


def standards_document() -> Document:
    """The time standards, under the names that an item list uses for them."""
    factors = Table(
        "Factors for cramped work (Table 50)",
        [Column("Device"), Column("Factor", digits=TYPED)],
        list(IMPEDIMENT_FACTORS.items()),
        notes=['The report copies these from RADC-TR-70-89, unchecked. Use one as in "1.5 x 4 x standard screw".'],
    )
    return Document(
        "Maintenance time standards (RADC-TR-78-169)",
        [
            'Write a time as in "4 x remove captive screw + replace module + 0.5". There are no standards for'
            " fault isolation or checkout.",
            _standards("Elemental actions (Table 48)", list(STANDARDS.values())),
            _standards("Common tasks (Table 49), added up from the actions", TASKS),
            factors,
        ],
    )


def _standards(title: str, standards: Sequence[Standard]) -> Table:
    return Table(
        title,
        [Column("No."), Column("Name"), *map(_minutes, ("Remove", "Replace", "Interchange")), Column("Note")],
        [[each.number, each.name, each.remove, each.replace, each.interchange, each.note] for each in standards],
        notes=[f"No. {each.number}: {each.doubt}" for each in standards if each.doubt],
    )
