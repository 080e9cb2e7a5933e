"""What the brief says of an estimate. `page.html` lays it out."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from ram_tui.files.saving import write_text
from ram_tui.files.text import printable
from ram_tui.model.driver import run
from ram_tui.model.inputs.case import Case
from ram_tui.model.inputs.wbs import SHUTTLE_ONLY, SUBSYSTEMS
from ram_tui.model.labels import subsystem_words
from ram_tui.model.records import shuttle
from ram_tui.model.results import Results
from ram_tui.studies.brief import charts, recipe
from ram_tui.studies.brief.trust import trust_lines
from ram_tui.studies.estimate import assumptions
from ram_tui.studies.estimate.assumptions import EVIDENCE
from ram_tui.studies.estimate.study import WAYS, Estimate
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
_DRIVEN = {"all_manhours": "Manhours", "mission_reliability": "Aborts"}


def write_brief(path: str | Path, estimate: Estimate, name: str, notes: Sequence[str] = ()) -> None:
    """Write the brief, as one HTML file that needs no other. `notes` are warnings besides the estimate's own."""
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
    }
    figures = estimate.plain_runs
    curves = {way: charts.people_and_days(results) for way, results in estimate._runs.items()}
    points = [(it["manpower"], it["calendar_turn_days"]) for it in figures.values()]
    points += [point for curve in curves.values() for point in curve]
    real_turns = charts.real_turns()
    page = templates.get_template("page.html").render(
        name=name,
        estimate=estimate,
        warnings=[*notes, *estimate._document.warnings],
        vehicle=_vehicle(estimate._runs["aircraft_like"]),
        ways=WAYS,
        results=RESULTS,
        figures=figures,
        ranges={way: estimate._ranges(way) for way in WAYS},
        driven=_DRIVEN,
        evidence=EVIDENCE,
        shuttle_only=SHUTTLE_ONLY,
        shuttle=shuttle,
        curves=curves,
        real_turns=real_turns,
        people=charts.from_zero(people for people, _ in points),
        days=charts.logarithmic(days for _, days in (*points, *real_turns)),
        reliability=assumptions.reliability_sentence(estimate.case),
        draws_growth=bool(assumptions.growth_sentences(estimate.case)),
        trust=trust_lines(),
        again=recipe.recipe(estimate.case, estimate._seed),
        case_file=recipe.CASE_FILE,
        longest_command=recipe.LONGEST,
        version=VERSION,
    )
    write_text(path, page)


def _vehicle(results: Results) -> dict[str, str]:
    """The brief's rows on the vehicle: the inputs that the form for a new vehicle asks for."""
    case = results.case

    def said(name: str) -> str:
        return value_words(name, case[name], 4)

    return {
        "Dry weight": f"{significant(results['dry_weight'], 4)} lb",
        "Length and span": f"{said('length')} × {said('wing_span')} ft",
        "Main engines": significant(results["units.propulsion_main"] * results["active.propulsion_main"]),
        "People aboard": significant(results["people_aboard"]),
        "Technology year": said("technology_year"),
        "Mission length": f"{said('mission_end')} h",
        "Flights a year": said("missions_per_year"),
        "Integration and pad": f"{said('integration_days')} + {said('pad_days')} days",
        **_subsystems(results),
    }


def _subsystems(results: Results) -> dict[str, str]:
    """The brief's rows on subsystems: where their weights come from, and which are left out."""
    case = results.case
    kind = run(Case({name: case[name] for name in ("weight_distribution", "aggregate_avionics", "refit")}))
    there = results["active"] > 0
    shares = kind["weight_share"] * there
    as_its_kind = not case["mode"] and np.allclose(results["weight_share"] * shares.sum(), shares)
    lacks = [subsystem_words(key) for key in SUBSYSTEMS.keys if kind[f"active.{key}"] > results[f"active.{key}"]]
    return {
        "Subsystem weights": f"{case['weight_distribution']} shares" if as_its_kind else "its own",
        **({"Without": listed(lacks, 8)} if lacks else {}),
    }
