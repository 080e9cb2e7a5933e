import re

import pytest

from ram_tui import Case, run
from ram_tui.files.values import format_number
from ram_tui.model.inputs.wbs import AVIONICS
from ram_tui.reports.document import Number, Table
from ram_tui.reports.legacy import REPORTS, write_asc
from ram_tui.reports.legacy.asc import asc_text
from ram_tui.reports.text import to_text

PAGES = [page for report in REPORTS for page in report.pages]
BY_NAME = {report.name: report for report in REPORTS}
FULL = Case({"specified_reliability.avionics_gnc": 0.99}, tank_included=1, booster_included=1, missions_per_year=7)


def tables(page, results):
    return [part for part in page.document(results, "X").parts if isinstance(part, Table)]


def rows(report, page, case):
    found = tables(BY_NAME[report].pages[page], run(case))
    return {row[0]: row[1:] for table in found for row in (*table.rows, *table.totals)}


def numbers(page, results):
    return [cell for table in tables(page, results) for row in (*table.rows, *table.totals) for cell in row[1:]]


def test_every_number_names_the_result_that_it_is():
    results = run(FULL)
    cells = [cell for page in PAGES for cell in numbers(page, results) if not isinstance(cell, str | None)]
    assert len(cells) > 1000
    assert all(isinstance(cell, Number) and results[cell.result] == cell.value for cell in cells)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.heading)
def test_a_document_has_every_number_of_its_screens_and_fits_80_columns(page):
    results = run(FULL)
    ours = {format_number(cell.value) for cell in numbers(page, results) if isinstance(cell, Number)}
    for screen in page.screens(results, "X"):
        # BASIC prints a blank before a number, where a subsystem's name starts with its own number.
        lines = [line for line in screen.lines if "DATE:" not in line and "System Aggregation" not in page.heading]
        assert set(re.findall(r"(?<= )\d*\.\d{3,}(?:E[-+]\d+)?", "\n".join(lines))) <= ours
    text = to_text(page.document(results, "X"))
    assert max(map(len, text.splitlines())) <= 80
    assert text.count("WBS") <= 1, "the table was split"


def test_rows_say_where_their_values_come_from():
    (table,) = tables(BY_NAME["spares"].pages[0], run(FULL))
    tones = {row[0]: tone for row, tone in zip(table.rows, table.tones, strict=True)}
    assert [tones[name] for name in ("1.00 WING GROUP", "4.10 IEP-TILES", "13.10 AVIONICS-GN&C")] == [
        "plain",
        "shuttle",
        "specified",
    ]
    assert "Reliability specified: 13.10 AVIONICS-GN&C." in table.notes
    assert any(note.startswith("Shuttle values: 4.10 IEP-TILES, ") for note in table.notes)


def test_the_second_screen_starts_at_the_avionics():
    page, results = PAGES[0], run(Case())
    assert tables(page, results)[0].rows[page.screens(results, "X")[1].first_row][0] == "13.10 AVIONICS-GN&C"


@pytest.mark.parametrize(
    "changes",
    [
        {"weight_share": dict.fromkeys(AVIONICS, 0)},
        {"specified_reliability": dict.fromkeys(AVIONICS, 0.99)},
        {"ground_hours": 0, "manhours_factor": 0, "missions_per_year": 0},
        {"tank_reliability": 0.9, "tank_hours": 0},
    ],
    ids=["no avionics", "all avionics specified", "no ground hours or manhours", "an idle tank"],
)
def test_nothing_to_divide_by_is_no_stop(changes):
    results = run(Case(changes))
    texts = [asc_text(results, "X"), *(to_text(report.document(results, "X")) for report in REPORTS)]
    texts += [line for page in PAGES for screen in page.screens(results, "X") for line in screen.lines]
    assert not re.search(r"\b(nan|inf|n/a)\b", "\n".join(texts), re.IGNORECASE)


def test_stack_reliability_at_the_end_of_power():
    results = run(FULL)
    stages = results["tank_reliability"] * results["booster_reliability"]
    for corrected, vehicle in enumerate(("orbit_reliability", "boost_reliability")):
        stack = rows("summary", 0, FULL.replace({"corrected.stack_reliability": corrected}))["VEHICLE+LRB+ET"]
        assert stack[1].value == pytest.approx(stages * results[vehicle])


def test_corrected_spares_in_repair_are_a_year_of_removals_over_the_depot_time():
    listed, corrected = (rows("spares", 0, FULL.replace({"corrected.spares_in_repair": on})) for on in (0, 1))
    for label in ("3.00 BODY GROUP", "AVIONICS ROLLUP", "TOTALS"):
        assert corrected[label][1].value == pytest.approx(listed[label][1].value * 7 * 97 / 365)
        assert corrected[label][2] == listed[label][2]


@pytest.mark.parametrize(
    ("changes", "words"),
    [({}, "as listed"), ({"corrected.k_of_n": 1}, "corrections: k_of_n."), ({"corrected": 1}, "all corrections")],
)
def test_every_report_says_how_it_was_computed(changes, words):
    results = run(Case(changes))
    assert words in asc_text(results, "X")
    for page in PAGES:
        assert words in page.document(results, "X").parts[0]
        assert all((words in screen.lines[0]) == bool(changes) for screen in page.screens(results, "X"))


def test_the_users_text_stays_text(tmp_path):
    hostile = "<9>#~{$date}\x1b[2J\f\nHermès 东"
    results = run(Case({"name.wing_group": hostile}))
    write_asc(tmp_path / "X.ASC", results, hostile, hostile, "+" + hostile)
    data = (tmp_path / "X.ASC").read_bytes()
    shown = rb"<9>#~{$date}\x1b[2J\x0c\nHerm" + b"\x8as ?"
    assert data.startswith(b"    " + shown + b"\r\n    +" + shown + b"\r\n")
    assert b"\r\n" + shown in data
    assert data.count(b"\f") == asc_text(run(Case()), "X").count("\f")
    assert data.count(b"\n") == data.count(b"\r\n")


def test_a_long_name_wraps_on_the_screen():
    screen = PAGES[0].screens(run(Case({"name.wing_group": "W" * 200})), "X")[0]
    assert max(map(len, screen.lines)) == 80
    assert "W" * 200 in "".join(screen.lines)
