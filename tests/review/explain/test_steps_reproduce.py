"""Every page is checked as a reader would check it: from what is printed on it."""

import math
import re

import pytest

from ram_tui import Case, run
from ram_tui.model import frozen
from ram_tui.model.inputs.fields import FIELDS, Range
from ram_tui.model.machinery.notation import QUANTITIES
from ram_tui.reports.cells import number
from ram_tui.reports.document import Number, Table, for_screen
from ram_tui.reports.text import to_text
from ram_tui.review.explain import explain
from ram_tui.review.explain.derivation import derivation_of
from ram_tui.review.explain.formula import symbols
from tests.support.printed_formulas import evaluate

ORBITER = {
    "dry_weight": 165_000,
    "length": 122,
    "wing_span": 78,
    "weight_distribution": "aircraft",
    "orbit_end": 70.5,
    "air_aborts_only": 1,
    "units.power_apu": 3,
    "units_required.power_apu": 2,
    "source.hydraulics": "adj-mtbm",
    "scheduled_method": "weight",
    "tank_included": 1,
    "booster_reliability": 0.97,
}
TYPED = {
    "mode": 2,
    "dry_weight": 45_000,
    "weight.wing_group": 6000,
    "weight_factor": 1.1,
    "active.tail_group": 0,
    "active.escape_system": 1,
    "weight.escape_system": 300,
    "aggregate_avionics": 1,
    "kva": 90,
    "crew_size": 0,
    "passengers": 0,
    "specified_reliability": {"landing_gear": 0.999, "electrical": 0.9999, "body_group": 1},
    "base_mtbm.power_apu": 50,
    "removal_rate.tiles": 0.3,
    "growth_mission": 20,
    "scheduled_method": "percent",
    "shifts": 2,
}
VEHICLES = {
    "default": Case(),
    "orbiter, corrected": Case(ORBITER, corrected=1),
    "typed, with a frozen table": frozen.freeze(Case(TYPED), frozen.TABLES[0]),
    "large, corrected": Case(dry_weight=50_000, weight_distribution="large", corrected=1),
}
INPUTS = {name: it for name, it in FIELDS.items() if isinstance(it.allowed, Range) and it.default is not None}
NAMED = INPUTS | QUANTITIES
COMBINE = {"sum": math.fsum, "product": math.prod, "largest": max}


def names(results):
    """Every name. Of the members of a table that work out the same formula, only the first."""
    derivation = derivation_of(results)
    for name, named in NAMED.items():
        forms = {}
        for member in derivation.descend(name, 2)[1:] if named.axis else ():
            step = derivation.step(member)
            stems = [operand.stem for operand in step.operands]
            # A regression that is only handed on has a page of its own.
            form = (*symbols(step.formula), *stems) if step.chain[-1].member is not None else "handed on"
            forms.setdefault("deleted" if derivation.is_blanked(member) else form, member.name)
        yield from forms.values() or [name]


def close(first, second):
    return math.isclose(first, second, rel_tol=3e-6, abs_tol=1e-13)


def check_sum(table):
    """The members come to the total, and each term to what its columns give. Returns the sum's name and value."""
    name = table.title.partition(" over ")[0]
    word, _, term = name[:-1].partition("(")
    headings = [column.heading for column in table.columns]
    position = headings.index("Term" if "Term" in headings else "Value")
    terms = [number(row[position]) for row in table.rows]
    assert terms == sorted(terms, reverse=word != "product")
    assert close(COMBINE[word](terms), table.totals[0][position])
    forms = [re.match("The term is (.*) for ", note)[1] for note in table.notes] or [term]
    for row in table.rows if "Term" in headings else ():
        cells = zip(headings[1:position], row[1:position], strict=True)
        values = {name: number(cell) for name, cell in cells if cell is not None}
        fitting = [form for form in forms if set(re.findall(r"[a-z_]{2,}", form)) == set(values)]
        assert any(close(evaluate(form, values), row[position]) for form in fitting)
    return name, table.totals[0][position]


def sides_of(prose):
    return [" ".join(side.split()) for side in re.findall(r"^    = (.*(?:\n        .*)*)", prose, re.MULTILINE)]


def check_screen(page, outcome):
    """With the fewer digits of a screen, the numbers still come to the outcome."""
    prose = "\n".join(part for part in for_screen(page).parts if isinstance(part, str))
    sides = sides_of(re.sub(r"(?<=\d),(?=\d)", "", prose))
    for shown in (float(sides[-1].split()[0]), *map(evaluate, sides[1:-1])):
        assert math.isclose(shown, outcome, rel_tol=6e-4, abs_tol=1e-13)


def check_page(results, name):
    """Returns whether the page had any arithmetic to check."""
    page, value = explain(results, name), results[name]
    prose = "\n".join(part for part in page.parts if isinstance(part, str))
    tables = [part for part in page.parts if isinstance(part, Table)]
    assert not re.search(r"\b(nan|inf)\b", page.title + prose)
    for cell in (cell for table in tables for row in table.rows for cell in row if isinstance(cell, Number)):
        assert cell.result != name
        assert cell.value == results[cell.result] or math.isnan(cell.value)
    if not math.isfinite(value):
        assert page.title == f"{name} has no value"
        return False
    assert close(float(page.title.split()[2]), value)
    sides = sides_of(prose)
    if not sides:
        assert "This is an input" in prose or "is deleted" in prose
        return False
    outcome = float(sides[-1].split()[0])
    if "before its" in prose.partition("    = ")[0].rpartition("\n  ")[2]:
        assert close(float(re.findall(r"so (\S+) takes its place", prose)[-1]), value)
    else:
        assert close(outcome, value)
    values = dict(check_sum(table) for table in tables if table.title)
    values |= {row[0]: number(row[1]) for table in tables if not table.title for row in table.rows}
    for aggregate, count in re.findall(r"^(\S+) is taken over (\d+) ", prose, re.MULTILINE):
        values[aggregate] = 1 if aggregate.startswith("product") else int(count)
    if "n/a" in " ".join(sides):
        return False
    if len(sides) == 3:
        assert close(evaluate(sides[1]), outcome)
    if len(sides) > 1:
        assert close(evaluate(sides[0], values), outcome)
    check_screen(page, outcome)
    return len(sides) > 1


@pytest.mark.parametrize("vehicle", VEHICLES)
def test_each_step_comes_to_its_value(vehicle):
    results, checked = run(VEHICLES[vehicle]), 0
    for name in names(results):
        try:
            checked += check_page(results, name)
        except Exception as error:
            error.add_note(name)
            raise
    assert checked > 500


def test_one_can_step_from_the_fleet_size_to_the_dry_weight():
    results = run(Case(dry_weight=20_000))
    waiting, seen = ["fleet_size"], {"fleet_size"}
    while "dry_weight" not in seen:
        tables = [part for part in explain(results, waiting.pop()).parts if isinstance(part, Table)]
        below = {cell.result for table in tables for row in table.rows for cell in row if isinstance(cell, Number)}
        waiting += sorted(below - seen)
        seen |= below
    assert "This is an input. Source: typed." in to_text(explain(results, "dry_weight"))


def test_pages_fit_80_columns_with_each_table_in_one_piece():
    results = run(Case(ORBITER))
    for name in [*results.summary, "weighted_removal_rate", "spares", "uptime_in_ascent.personnel_provisions"]:
        page = explain(results, name)
        lines = to_text(page, 80).splitlines()
        assert max(map(len, lines)) <= 80, name
        tables = [part for part in (*page.opening, *page.parts) if isinstance(part, Table)]
        assert sum(line.startswith("---") for line in lines) == sum(1 + bool(it.totals) for it in tables), name
