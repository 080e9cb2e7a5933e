"""What the brief says of an estimate, and the trade page of a trade. `brief.html` and `trade.html` lay them out."""

import math
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from ram_tui.errors import InputError
from ram_tui.files.saving import write_text
from ram_tui.files.text import printable
from ram_tui.files.values import settings_text
from ram_tui.model import evidence
from ram_tui.model.driver import run
from ram_tui.model.equations.cost import LEFT_OUT, PARTS
from ram_tui.model.inputs.case import Case
from ram_tui.model.inputs.fields import COST_RATES
from ram_tui.model.inputs.wbs import SHUTTLE_ONLY, SUBSYSTEMS
from ram_tui.model.kinds import kind_of
from ram_tui.model.labels import subsystem_words
from ram_tui.model.records import shuttle
from ram_tui.model.records.aircraft import LARGE_WEIGHT
from ram_tui.model.refit.coefficients import TEAM_SIZE
from ram_tui.model.refit.left_out import COVERAGE, COVERAGE_OF_LARGE
from ram_tui.model.results import Results
from ram_tui.studies.brief import charts, recipe
from ram_tui.studies.estimate import assumptions, cost
from ram_tui.studies.estimate.assumptions import EVIDENCE
from ram_tui.studies.estimate.differences import WORK
from ram_tui.studies.estimate.study import WAYS, Estimate
from ram_tui.studies.estimate.trade import Trade
from ram_tui.studies.estimate.verdicts import best_what_if
from ram_tui.version import VERSION
from ram_tui.words import capitalised, counted, listed, significant, value_words

RESULTS = {
    "turn_time_days": ("Turn time", "workdays, landing to launch"),
    "manpower": ("Workforce", "people, on all shifts"),
    "fleet_size": ("Fleet", "vehicles"),
    "all_manhours": ("Maintenance", "manhours a flight, with inspections"),
    "mission_reliability": ("Mission reliability", "chance of no abort, not safety"),
    "total_spares": ("Spares", "units in stock"),
}
_COSTS = {
    "cost_per_flight": ("Cost a flight", "of maintenance and fleet"),
    "cost_per_year": ("Cost a year", "of maintenance and fleet"),
}
_SHORT_UNITS = {"turn_time_days": "workdays", "manpower": "people", "all_manhours": "manhours a flight"}
_NOT_IN_THE_RANGE = (
    "The step from aircraft to spacecraft, which may be larger, and any error in the inputs or the team."
    " The shuttle-like range borrows the aircraft's error."
)
MOST_ON_A_PAGE = 6
_DRIVEN = {"all_manhours": "Manhours", "mission_reliability": "Aborts"}


def write_page(path: str | Path, outcome: Estimate | Trade, name: str) -> None:
    """Write the brief of the vehicle with this name, or the page of a trade, as one HTML file that needs no other."""
    if isinstance(outcome, Trade):
        check_fit(len(outcome.concepts))
        template, content = "trade.html", _trade(outcome)
    else:
        template, content = "brief.html", _brief(outcome, name)
    write_text(path, _rendered(template, warnings=outcome._document.warnings, **content))


def check_fit(concepts: int) -> None:
    """Refuse a trade that has too many concepts for its page."""
    if concepts > MOST_ON_A_PAGE:
        raise InputError(
            f"The page of a trade has room for {MOST_ON_A_PAGE} concepts and what-ifs, not {concepts}."
            " Leave some out, or save a workbook, which holds them all."
        )


def _rendered(template: str, **content: Any) -> str:
    from jinja2 import Environment, PackageLoader, StrictUndefined

    templates = Environment(
        loader=PackageLoader("ram_tui.studies.brief", "."),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters |= {
        "figure": significant,
        "counted": counted,
        "printable": printable,
        "capitalised": capitalised,
        "spread_out": charts.spread_out,
        "figure_of": lambda value, result: cost.figure_of(result, value).words,
    }
    return templates.get_template(template).render(
        ways=WAYS, longest_command=recipe.LONGEST, version=VERSION, **content
    )


def _brief(estimate: Estimate, name: str) -> dict[str, Any]:
    figures = estimate.plain_runs
    curves = {way: charts.people_and_days(results) for way, results in estimate._runs.items()}
    points = [(it["manpower"], it["calendar_turn_days"]) for it in figures.values()]
    points += [point for curve in curves.values() for point in curve]
    real_turns = charts.real_turns()
    return {
        "name": name,
        "estimate": estimate,
        "vehicle": _vehicle(estimate._runs["aircraft_like"]),
        "results": RESULTS | (_COSTS if estimate.cost else {}),
        "figures": figures,
        "ranges": {way: estimate._ranges(way) for way in WAYS},
        "cost_parts": _cost_parts(estimate),
        "cost_note": _cost_note([estimate]),
        "driven": _DRIVEN,
        "evidence": EVIDENCE,
        "shuttle_only": SHUTTLE_ONLY,
        "shuttle": shuttle,
        "curves": curves,
        "real_turns": real_turns,
        "people": charts.from_zero(people for people, _ in points),
        "days": charts.logarithmic(days for _, days in (*points, *real_turns)),
        "reliability": assumptions.reliability_sentence(estimate.case),
        "draws_growth": bool(assumptions.growth_sentences(estimate.case)),
        "trust": trust_lines(),
        "again": recipe.of_estimate(estimate),
    }


def _trade(trade: Trade) -> dict[str, Any]:
    estimates = trade.concepts
    ratios = {name: {way: each[way].ratio(WORK) for way in WAYS} for name, each in trade._differences.items()}
    finite = [end for each in ratios.values() for ratio in each.values() for end in ratio if math.isfinite(end)]
    has_cost = any(estimate.cost for estimate in estimates.values())
    return {
        "trade": trade,
        "answers": trade.easiest or {way: _best_what_if(trade, way) for way in WAYS},
        "described": {name: _described(trade, name) for name in estimates},
        "results": RESULTS | (_COSTS if has_cost else {}),
        "cost_parts": {name: _cost_parts(estimate) for name, estimate in estimates.items()},
        "cost_note": _cost_note(list(estimates.values())),
        "units": _SHORT_UNITS,
        "not_in_the_range": _NOT_IN_THE_RANGE,
        "two_ways": assumptions.GOAL_AND_EXPERIENCE,
        "ratios": ratios,
        "ratio_scale": charts.around_one(finite),
        "reliability": assumptions.reliability_sentence(estimates[trade._first].case),
        "again": recipe.of_trade(trade),
    }


def _best_what_if(trade: Trade, way: str) -> str:
    what_ifs = {name: each[way] for name, each in trade._differences.items()}
    return f"{WAYS[way]}, {best_what_if(trade._first, what_ifs)}"


def _described(trade: Trade, name: str) -> str:
    """A concept in a few words: what a what-if sets, or a vehicle's kind, weight, mission and flight rate."""
    if name in trade._what_ifs:
        return settings_text(recipe.settings_of(trade, name)) or "No input differs"
    results = trade.concepts[name]._runs["aircraft_like"]
    facts = _vehicle(results)
    kind = [capitalised(kind)] if (kind := kind_of(results)) else []
    return ", ".join([*kind, facts["Dry weight"], facts["Mission length"], f"{facts['Flights a year']} flights a year"])


def _cost_parts(estimate: Estimate) -> dict[str, str]:
    """For each way of operating, the parts of a year's cost that have a rate."""
    if not estimate.cost:
        return {}
    parts = {name: PARTS[name] for name in cost.shown_rows(estimate._runs["aircraft_like"]) if name in PARTS}
    return {
        way: ", ".join(f"{word}\N{NO-BREAK SPACE}{cost.money(results[name]).words}" for name, word in parts.items())
        for way, results in estimate._runs.items()
    }


def _cost_note(estimates: Sequence[Estimate]) -> str:
    """What the cost leaves out, and the rates that some concept does not set. It is empty if there is no cost."""
    if not any(estimate.cost for estimate in estimates):
        return ""
    lacking = {name for estimate in estimates for name in cost.rates_not_set(estimate._runs["aircraft_like"])}
    names = [
        field.name if field.name in lacking else f"{field.name} for some subsystems"
        for field in COST_RATES
        if any(name.startswith(field.name) for name in lacking)
    ]
    not_set = f" Not set, so counted as 0: {', '.join(names)}." if names else ""
    return f"That of maintenance and fleet, from your own rates. {LEFT_OUT}{not_set}"


def _vehicle(results: Results) -> dict[str, str]:
    """The brief's rows on the vehicle: the inputs that the form for a new vehicle asks for."""
    case, hours = results.case, results["mission_end"]

    def said(name: str) -> str:
        return value_words(name, case[name], 4)

    return {
        "Dry weight": f"{significant(results['dry_weight'], 4)} lb",
        "Length and span": f"{said('length')} × {said('wing_span')} ft",
        "Main engines": significant(results["units.propulsion_main"] * results["active.propulsion_main"]),
        "People aboard": significant(results["people_aboard"]),
        "Technology year": said("technology_year"),
        "Mission length": f"{significant(60 * hours)} min" if hours < 1 else f"{said('mission_end')} h",
        "Flights a year": said("missions_per_year"),
        "Integration and pad": f"{said('integration_days')} + {said('pad_days')} days",
        **_subsystems(results),
    }


def _subsystems(results: Results) -> dict[str, str]:
    """The brief's rows on subsystems: where their weights come from, and which are left out."""
    case = results.case
    if kind := kind_of(results):
        return {"Kind of vehicle": kind}
    usual = run(Case({name: case[name] for name in ("weight_distribution", "aggregate_avionics", "refit")}))
    there = results["active"] > 0
    shares = usual["weight_share"] * there
    as_usual = not case["mode"] and np.allclose(results["weight_share"] * shares.sum(), shares)
    lacks = [subsystem_words(key) for key in SUBSYSTEMS.keys if usual[f"active.{key}"] > results[f"active.{key}"]]
    return {
        "Subsystem weights": f"{case['weight_distribution']} shares" if as_usual else "its own",
        **({"Without": listed(lacks, 8)} if lacks else {}),
    }


def trust_lines() -> dict[str, str]:
    """Plain statements under their headings. `ram method validate` prints each of their figures too."""
    held, aircraft = COVERAGE["Manhours of a whole aircraft"]
    large_held, large = COVERAGE_OF_LARGE["Manhours of a whole aircraft"]
    short, orbital = evidence.SHORT_MISSIONS, evidence.ORBITAL
    return {
        "Tested on aircraft": (
            f"The range held the manhours of {held} of {aircraft} aircraft that were left out of the fit, but of only"
            f" {large_held} of the {large} over {LARGE_WEIGHT:,} lb."
        ),
        "Set beside rockets": (
            f"The shuttle-like turn misses their usual gap between flights by a factor of"
            f" {evidence.rocket_miss(short):.1f} for short missions, and {evidence.rocket_miss(orbital):.0f} for long"
            f" ones. A guess of one month misses the short ones by {evidence.miss_of_one_month(short):.1f}, so this"
            f" tests the level only, not the ranking. The default team of {TEAM_SIZE} is calibrated on the shuttle."
        ),
        "Not in the range": _NOT_IN_THE_RANGE,
    }
