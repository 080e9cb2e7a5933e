"""What the validation shows: the overview, one aircraft, or one system."""

import math
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import partial
from statistics import median

from ram_tui.errors import InputError
from ram_tui.files.text import quoted
from ram_tui.methods.estimates import roll_up
from ram_tui.methods.validate import bases, spacecraft
from ram_tui.methods.validate.cases import (
    DATA_YEAR,
    DOUBTFUL_RECORDS,
    MODES,
    NAVY,
    NOT_PRINTED,
    VALIDATION,
    WHOLE_AIRCRAFT,
    estimated_inputs,
)
from ram_tui.methods.validate.systems import (
    HIT,
    MEASURES,
    NAMES,
    Measure,
    Pair,
    error_of,
    pair_of,
    pairs,
    predicted,
    results_of,
    stopped_in_1996,
    without_a_model,
)
from ram_tui.model import evidence
from ram_tui.model.operations import WAYS
from ram_tui.model.records import shuttle
from ram_tui.model.records.aircraft import AIRCRAFT, B_1B_WEIGHT, SOURCE, SYSTEMS, Aircraft
from ram_tui.model.refit import left_out
from ram_tui.reports.document import Cell, Chart, Column, Document, Series, Table
from ram_tui.review.warnings import input_warnings

_BASES = {"As listed": False, "Corrected": True}
_POINT_WIDTH = 0.05
_CAUSES: dict[Measure, dict[str, str]] = {
    "mtbm": {
        "23": "the weight term of the 1996 equation seems to have lost its coefficient, which cannot be restored",
        "45": "as listed, the equation takes the launch factor where it means the dry weight",
    },
    "manhours": {
        "42/44": "the lighting equation gives tens of hours, and no correction changes that",
        "49/96": "as listed, a decimal point is misplaced",
        "51-72": "the HF radio equation gives up to thousands of hours, and no correction changes that",
    },
}
"""The misses that can be traced to one equation."""


def overview(mode: int = 2, progress: Callable[[int, int], None] | None = None) -> Document:
    """The report's two aircraft, every aircraft, the error of each system, the refit, and the spacecraft."""
    for done, name in enumerate(AIRCRAFT):
        if progress:
            progress(done, len(AIRCRAFT))
        for corrected in _BASES.values():
            predicted(name, mode, corrected)
    misses = bases.misses_table(mode)
    tests = [
        bases.unseen_table(),
        spacecraft.turns_table(),
        spacecraft.misses_table(),
        spacecraft.aborts_table(),
        _controls_table(),
        bases.pairs_table(),
    ]
    parts: list[Table | Chart | str] = [
        *_scope(mode),
        _verdict(mode),
        *(_beside_the_report(name, mode) for name in VALIDATION),
        *(_errors(measure, mode) for measure in MEASURES),
        _fleet(mode),
        *(_scatter("All systems", SYSTEMS, measure, mode) for measure in MEASURES),
        misses,
        bases.refit_table(mode),
        bases.coverage_table(),
        *spacecraft.orbiter_tables(),
        *tests,
    ]
    return Document("RAM beside the records of real aircraft and rockets", parts, opening=[misses, *tests])


def aircraft_document(aircraft: Aircraft, mode: int = 2) -> Document:
    """Each system that was recorded for one aircraft."""
    name = aircraft.name
    parts: list[Table | Chart | str] = [*_scope(mode)]
    if mode == 2 and (lacking := estimated_inputs(aircraft)):
        parts.append(f"The report lacks these inputs of the {name}, so RAM estimates them: {', '.join(lacking)}.")
    parts += _inputs_of_ours(name)
    if name in VALIDATION:
        parts.append(_beside_the_report(name, mode))
    for measure in MEASURES:
        rows = {_label(code): (name, code) for code in getattr(aircraft, measure)}
        if rows:
            parts += [_values(name, "System", rows, measure, mode), _ratio_chart(name, rows, measure, mode)]
    warnings = [f"{name}: {warning}" for warning in input_warnings(results_of(name, mode, False))]
    return Document(f"RAM beside the records of the {name}", parts, warnings)


def system_document(code: str, mode: int = 2) -> Document:
    """One system on each aircraft that has a record of it."""
    parts: list[Table | Chart | str] = [*_scope(mode)]
    for measure in MEASURES:
        rows = {name: (name, code) for name, aircraft in AIRCRAFT.items() if code in getattr(aircraft, measure)}
        parts += [_values(_label(code), "Aircraft", rows, measure, mode), _scatter(_label(code), [code], measure, mode)]
    return Document(f"RAM beside the records: {SYSTEMS[code]}", parts)


def find_system(text: str) -> str:
    """The code of a recorded system, from any of its work unit codes or from its name."""
    wanted = text.strip().lower()
    for code, name in SYSTEMS.items():
        if wanted in (code, name.lower(), *code.replace("-", "/").split("/")):
            return code
    raise InputError(f"{quoted(text)} is no recorded system. They are: {'; '.join(map(_label, SYSTEMS))}.")


def _label(code: str) -> str:
    return NAMES[code] if code == WHOLE_AIRCRAFT else f"{code} {NAMES[code]}"


def _hours(*headings: str) -> list[Column]:
    return [Column(heading, "h", digits=3) for heading in headings]


def _figures(*headings: str) -> list[Column]:
    return [Column(heading, digits=3) for heading in headings]


def _finite(value: float) -> float | None:
    return value if math.isfinite(value) else None


def _all_pairs(codes: Iterable[str], measure: Measure, mode: int, corrected: bool) -> list[Pair]:
    return [pair for code in codes for pair in pairs(code, measure, mode, corrected)]


def _verdict(mode: int) -> str:
    listed, corrected = (_all_pairs(SYSTEMS, "mtbm", mode, each) for each in _BASES.values())
    by_system = [pairs(code, "mtbm", mode, True) for code in SYSTEMS]
    better = sum(error_of(each).factor < error_of(without_a_model(each)).factor for each in by_system)
    stops = sum(stopped_in_1996(name, mode) for name in AIRCRAFT)
    return (
        f"RAM is given {MODES[mode]}. Of the {len(listed)} recorded MTBMs, it predicts {error_of(listed).hits} within"
        f" a factor of {HIT} as listed, and {error_of(corrected).hits} when corrected. When corrected, it beats a"
        f" simple guess, the median of the other aircraft, for {better} of the {len(SYSTEMS)} systems. On {stops} of"
        f" the {len(AIRCRAFT)} aircraft the 1996 program would stop, because an MTBM is not positive. For those, the"
        " figures as listed use the lowest MTBM that the program states."
    )


def _beside_the_report(name: str, mode: int) -> Table:
    records = AIRCRAFT[name].mtbm
    earlier = {**records, "11/12": roll_up([records["11"], records["12"]])}
    printed = VALIDATION[name]
    models = {
        code: [each.predicted[mode], *(predicted(name, mode, corrected)[code].mtbm for corrected in _BASES.values())]
        for code, each in printed.items()
    }
    rows: list[list[Cell]] = [
        [_label(code), earlier.get(code), *each.observed, *models[code]] for code, each in printed.items()
    ]
    systems = [code for code in printed if code != WHOLE_AIRCRAFT]
    compared = [
        [Pair(code, printed[code].observed_year, models[code][model]) for code in systems] for model in range(3)
    ]
    blank: list[Cell] = [None] * 3
    totals = [
        rows.pop(),
        ["Median error, a factor", *blank, *(error_of(each).factor for each in compared)],
        [f"Hits, of {len(systems)}", *blank, *(error_of(each).hits for each in compared)],
    ]
    notes = [
        "The errors compare each model with the two half-years from October 1987, taken together. A hit is a"
        f" prediction within a factor of {HIT}. In the row for the whole aircraft, errors of opposite sign cancel.",
        *(_misses(basis, each) for basis, each in zip(_BASES, compared[1:], strict=True)),
        *_doubts([(name, code) for code in printed]),
    ]
    summed = roll_up(printed[code].observed_year for code in systems)
    if not math.isclose(summed, whole := printed[WHOLE_AIRCRAFT].observed_year, rel_tol=0.05):
        notes.append(f"The observed systems add up to {summed:.2g} h, though the report's totals give {whole:.2g} h.")
    columns = [
        *_hours("Observed 1985-87", "Winter 1987-88", "Summer 1988"),
        Column("1992 model", "h", digits=4),
        *_hours(*_BASES),
    ]
    return Table(f"{name}: MTBM beside the report's validation", [Column("System"), *columns], rows, totals, notes)


def _misses(basis: str, compared: Sequence[Pair]) -> str:
    missed = sorted((pair for pair in compared if pair.factor > HIT), key=lambda pair: -pair.factor)
    phrases = []
    for pair in missed:
        decimals = 0 if pair.factor > 10 else 1
        direction = "long" if pair.ratio > 1 else "short"
        phrases.append(f"{NAMES[pair.label]} {pair.factor:.{decimals}f} times too {direction}")
    return f"{basis}, RAM misses: {'; '.join(phrases) or 'none'}."


def _errors(measure: Measure, mode: int) -> Table:
    def row(label: str, codes: Sequence[str]) -> list[Cell]:
        cells: list[Cell] = []
        for corrected in _BASES.values():
            error = error_of(_all_pairs(codes, measure, mode, corrected))
            cells += [error.bias, _finite(error.factor), error.hits]
        guesses = [pair for code in codes for pair in without_a_model(pairs(code, measure, mode, False))]
        return [label, len(guesses), *cells, error_of(guesses).factor]

    columns = [f"{basis} {figure}" for basis in ("Listed", "Corr.") for figure in ("bias", "error", "hits")]
    notes = [
        "n is the number of records. Listed is the 1996 program as listed, and Corr. is corrected. The bias is the"
        " median of predicted over observed. The error is the median factor between the two, and a hit is within a"
        f" factor of {HIT}.",
        "The last column is the error of a guess that uses no model: each aircraft gets the median record of the"
        " others. That guess has an advantage, because it uses records from the same years.",
        *_causes(measure, SYSTEMS),
    ]
    return Table(
        f"Error of each system: {MEASURES[measure]}",
        [Column("System"), Column("n"), *_figures(*columns, "No model")],
        [row(_label(code), [code]) for code in SYSTEMS],
        [row("All records", list(SYSTEMS))],
        notes,
    )


def _fleet(mode: int) -> Table:
    rows: list[list[Cell]] = []
    for name, aircraft in AIRCRAFT.items():
        if aircraft.mtbm:
            ours = [[predicted(name, mode, each)[code].mtbm for code in aircraft.mtbm] for each in _BASES.values()]
            hits = [error_of([*map(Pair, aircraft.mtbm, aircraft.mtbm.values(), each)]).hits for each in ours]
            rows.append([name, len(aircraft.mtbm), roll_up(aircraft.mtbm.values()), *map(roll_up, ours), *hits])
    return Table(
        "Every aircraft: MTBM of its recorded systems together",
        [Column("Aircraft"), Column("Systems"), *_hours("Observed", *_BASES), *_figures("Listed hits", "Corr. hits")],
        rows,
        notes=[
            f"Of the {len(NAVY)} Navy aircraft, only the flight controls are compared. Errors of opposite sign cancel"
            " in a total."
        ],
    )


def _pairs_of(rows: dict[str, tuple[str, str]], measure: Measure, mode: int) -> Iterator[list[Pair]]:
    """Records with their predictions, as listed and then corrected. `rows` gives each label's aircraft and system."""
    for corrected in _BASES.values():
        yield [pair_of(label, name, code, measure, mode, corrected) for label, (name, code) in rows.items()]


def _values(subject: str, heading: str, rows: dict[str, tuple[str, str]], measure: Measure, mode: int) -> Table:
    listed, corrected = _pairs_of(rows, measure, mode)
    return Table(
        f"{subject}: {MEASURES[measure]}",
        [Column(heading), *_hours("Observed", *_BASES), *_figures("Listed / observed", "Corrected / observed")],
        [
            [first.label, first.observed, first.predicted, second.predicted, first.ratio, second.ratio]
            for first, second in zip(listed, corrected, strict=True)
        ],
        [["Median", None, None, None, *(median(pair.ratio for pair in each) for each in (listed, corrected))]],
        [
            *_causes(measure, [code for _, code in rows.values()]),
            *(_doubts(rows.values()) if measure == "mtbm" else ()),
        ],
    )


def _ratio_chart(name: str, rows: dict[str, tuple[str, str]], measure: Measure, mode: int) -> Chart:
    """Bars of predicted over observed. Each bar has a row of its own, so that none hides another."""
    ratios: dict[str, float] = {}
    for listed, corrected in zip(*_pairs_of(rows, measure, mode), strict=True):
        if math.isclose(listed.predicted, corrected.predicted):
            ratios[f"{listed.label}, both"] = listed.ratio
        else:
            ratios |= {f"{listed.label}, as listed": listed.ratio, f"{listed.label}, corrected": corrected.ratio}
    series = Series("Predicted / observed", list(ratios), list(ratios.values()), "bars")
    return Chart(f"{name}: {MEASURES[measure]}", "System", series.label, [series], log_y=True, baseline=1)


def _same_point(listed: Pair, corrected: Pair) -> bool:
    return math.isclose(listed.predicted, corrected.predicted, rel_tol=_POINT_WIDTH)


def _scatter(subject: str, codes: Collection[str], measure: Measure, mode: int) -> Chart:
    """The chart of predictions against records.

    A prediction that the corrections hardly change is drawn once, since one of its points would hide the other.
    """
    both = list(zip(*(_all_pairs(codes, measure, mode, corrected) for corrected in _BASES.values()), strict=True))
    groups = {basis: [each[index] for each in both if not _same_point(*each)] for index, basis in enumerate(_BASES)}
    groups[f"Both, to {_POINT_WIDTH:.0%}"] = [each[0] for each in both if _same_point(*each)]
    series = [
        Series(label, [pair.observed for pair in drawn], [pair.predicted for pair in drawn], "points")
        for label, group in groups.items()
        if (drawn := [pair for pair in group if pair.predicted > 0])
    ]
    ends = [extreme(pair.observed for pair, _ in both) for extreme in (min, max)]
    title = f"{subject}: predicted and observed {MEASURES[measure]}"
    return Chart(title, "Observed, h", "Predicted, h", [*series, Series("Equal", ends, ends)], log_x=True, log_y=True)


def _scope(mode: int) -> list[str]:
    return [
        f"The aircraft records are from {SOURCE}. The 1996 equations were fitted to these same aircraft, so agreement"
        " with them is no independent test, and says nothing of spacecraft. Most of the equations were fitted to"
        f" later records, of {DATA_YEAR}, so a miss may also reflect a change in the fleet or in how actions were"
        " counted.",
        f"RAM runs in mode {mode}, with {MODES[mode]}, and without growth or space adjustment. An MTBM is in flying"
        " hours, for all engines together. The report gives only the sum of length and span, so we split it"
        " ourselves.",
    ]


def _inputs_of_ours(name: str) -> list[str]:
    """A sentence for each input of this aircraft that is neither the report's nor RAM's estimate."""
    values = NOT_PRINTED.get(name, {})
    return [
        f"The report does not give the {name}'s {key}; the value {value:g} is ours." for key, value in values.items()
    ]


def provenance(name: str, mode: int) -> list[str]:
    """Sentences that say which inputs of an aircraft's case come from the report, and which are ours."""
    return [
        f"The {name}, with {MODES[mode]}, from {SOURCE}, appendix G.",
        "We split the sum of length and span, share the avionics and ECS weights evenly among their subsystems, and"
        " fly the sortie as a reentry. RAM estimates the other inputs that the report lacks. Any weight that is left"
        " goes to personnel, escape and separation.",
        *_inputs_of_ours(name),
    ]


def _causes(measure: Measure, codes: Iterable[str]) -> list[str]:
    wanted = set(codes)
    return [f"{NAMES[code]}: {cause}." for code, cause in _CAUSES[measure].items() if code in wanted]


def _doubts(records: Iterable[tuple[str, str]]) -> Iterator[str]:
    """A sentence for each doubtful MTBM among these aircraft and systems."""
    for name, code in records:
        if reason := DOUBTFUL_RECORDS.get((name, code)):
            yield f"The {name}'s record of 1985-87 for system {code} is probably too long: {reason}."


def _controls_table() -> Table:
    """Each agreement with its true input, with a tenth of it, and with ten times it."""
    recomputed: dict[tuple[str, str], Callable[[float], float]] = {
        ("B-1B: MTBM miss", "Weight"): lambda by: evidence.median_miss(evidence.b_1b_ratios(by * B_1B_WEIGHT)),
        ("Short missions: turn miss", "Team"): partial(evidence.rocket_miss, evidence.SHORT_MISSIONS, "team_size"),
        ("Short missions: turn miss", "Weight"): partial(evidence.rocket_miss, evidence.SHORT_MISSIONS, "dry_weight"),
        **{(f"Aborts, {way}-like: miss", "MTBMs"): partial(_miss_of_aborts, way) for way in WAYS},
    }
    miss = evidence.left_out_miss("mtbm", left_out.MISSES["mtbm"])
    held, _ = left_out.COVERAGE["Manhours of a whole aircraft"]
    rows: list[list[Cell]] = [
        ["All aircraft: MTBM miss", "Weight", miss, *left_out.MISS_AT_WRONG_WEIGHT],
        ["Aircraft with manhours in range", "Weight", held, *left_out.HELD_AT_WRONG_WEIGHT],
    ]
    for labels, figure in recomputed.items():
        rows.append([*labels, figure(1), figure(0.1), figure(10)])
    figures = [Column(heading, digits=3) for heading in ("True input", "A tenth", "Ten times")]
    return Table(
        "Each agreement when an input is wrong by a factor of ten",
        [Column("Agreement"), Column("Input"), *figures],
        rows,
        notes=[
            "An agreement tests an input only if it gets worse when that input is wrong. The rockets test the size of"
            " the team against the work. They do not test the weight, because a tenth of it does no worse. For the"
            " aborts, the miss compares the shares of flights that abort."
        ],
    )


def _miss_of_aborts(way: str, mtbm_factor: float) -> float:
    predicted = 1 - evidence.orbiter_reliability(way, air_aborts_only=1, mtbm_factor=mtbm_factor)
    return evidence.median_miss([predicted / (1 - shuttle.COMPLETED_FLIGHTS / shuttle.FLIGHTS)])
