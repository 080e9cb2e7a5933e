"""Our pages have plain words and few digits, and open with the answer. Files keep the names and every digit."""

import json
import pickle
import re
from pathlib import Path

import pytest

from ram_tui import Case, run
from ram_tui.cli import main
from ram_tui.model.inputs.fields import FIELDS
from ram_tui.model.labels import amount_of, label_of, named
from ram_tui.model.machinery.notation import QUANTITIES
from ram_tui.reports.csv import to_csv
from ram_tui.reports.document import Chart, Column, Document, Series, Table
from ram_tui.reports.json import to_data
from ram_tui.reports.text import to_text
from ram_tui.tui.live_results import panel_lines
from ram_tui.words import comparable_figures, significant, value_words
from ram_tui.workspace import Workspace
from tests.support.app_user import User, text_of

SAMPLES = Path(__file__).parents[1] / "legacy_inputs"
NAME = r"[a-z]+_[a-z_.]+"
LONG_NUMBER = r"(?<![\w.,-])(?:\d{5,}|\.\d+|[1-9]\d*\.\d{4,}|0\.0*(?!99)[1-9]\d{4,})(?![\w-])"
"""Without its thousands mark or its leading zero, or with more digits than anyone wants."""


@pytest.mark.parametrize(
    ("value", "words"),
    [
        (0.6537308, "0.654"),
        (251081.5, "251,000"),
        (-12.3456, "-12.3"),
        (1964, "1,964"),
        (999.7, "1,000"),
        (0.9999732, "0.999973"),
        (-0.0, "0"),
        (1.7976e308, "1.8e+308"),
    ],
)
def test_significant(value, words):
    assert significant(value) == words


def test_a_year_stays_a_year():
    assert [value_words("technology_year", year, 3) for year in (2025, 2023.222)] == ["2025", "2023.2"]
    assert value_words("dry_weight", 2025) == "2,025"


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ((0.6537, 0.9), ["0.654", "0.9"]),
        ((0.65371, 0.65412), ["0.6537", "0.6541"]),
        ((251_081.5, 251_093.2), ["251,080", "251,090"]),
        ((0.1 + 0.2, 0.3), ["0.3", "0.3"]),
        ((0, 0), ["0", "0"]),
    ],
)
def test_numbers_side_by_side_get_the_digits_that_tell_them_apart(values, words):
    assert [figure.words for figure in comparable_figures(*values)] == words


def test_names_in_words():
    assert label_of("repair_crew_size.tiles") == "Tiles: people on one repair"
    assert label_of("turn_time_days") == "Turn time (days)"
    assert amount_of("manpower", 1500) == "1,500 people"
    assert amount_of("turn_time_days", 51.777) == "turn time 51.8 days"
    assert not [name for name in (*FIELDS, *QUANTITIES) if "_" in label_of(name)]
    assert len({label_of(name) for name in FIELDS}) == len(FIELDS)


def test_a_screen_has_words_and_the_opening_first_while_files_have_names_and_the_order_of_the_parts():
    name = named("repair_crew_size.tiles")
    table = Table("T", [Column("Input"), Column("Value")], [[name, *comparable_figures(0.6537308)]])
    chart = Chart(name, "", "", [Series("s", [name], [1], "bars")])
    document = pickle.loads(pickle.dumps(Document("D", ["Method.", table, chart], opening=["Answer.", chart])))
    text = " ".join(to_text(document).split())
    assert re.fullmatch(r"D = Answer\. Tiles: people on one repair .* Method\. T .* repair 0\.654 Name.*", text)
    assert text.endswith("Name to type: repair_crew_size.tiles.")
    data = json.loads(json.dumps(to_data(document)))
    assert [part["type"] for part in data["parts"]] == ["text", "table", "chart"]
    assert data["parts"][1]["rows"] == [["repair_crew_size.tiles", 0.6537308]]
    assert "repair_crew_size.tiles,0.6537308" in to_csv([document])
    assert "Tiles" not in to_csv([document]) + json.dumps(data)


STUDIES = [
    "sweep --vary dry_weight=150000:250000:3 --vary repair_crew_size.tiles=2,3",
    "sensitivity --result total_manhours",
    "sensitivity --vary dry_weight=uniform:150000,250000 --vary pad_days=uniform:1,2 --samples 64",
    "uncertainty --vary pad_days=uniform:1,9 --samples 64 --target turn_time_days<=5000",
    "solve --vary technology_year --target mission_reliability=0.9",
    "crews --turn-days 90",
    "allocate --target 0.95",
]
OTHERS = [
    "errata",
    "errata --warnings",
    f"compare {SAMPLES / 'DEFAULT.DAT'} {SAMPLES / 'SHUTTLE.DAT'}",
    "method repair-times --missions 200",
]


@pytest.mark.parametrize("command", [*STUDIES, *OTHERS], ids=lambda command: command[:20])
def test_a_page_has_no_long_number_and_no_name_but_those_to_type(capsys, command):
    assert main([*command.split(), "--set", "dry_weight=200000"]) == 0
    printed = capsys.readouterr()
    # The names and exact values to type, and the reasons for a refusal, which name the input to mend.
    to_type = r"Names? to type:.*?\.\n|\([a-z_]+ = [\d.]+\)|Moves without an.*|Inputs at 0 .*|`.*?`"
    text = re.sub(to_type, "", printed.out, flags=re.DOTALL)
    assert not re.findall(NAME, text)
    assert not re.findall(LONG_NUMBER, text + printed.err)


@pytest.mark.parametrize("command", STUDIES, ids=lambda command: command[:20])
def test_a_study_opens_with_its_answer_and_its_chart(capsys, command):
    assert main(command.split()) == 0
    _, answer, chart, method, *_ = capsys.readouterr().out.split("\n\n")
    assert re.search(r"\d", answer)
    assert "┬" in chart
    assert method.startswith("Computed as listed")


def test_a_study_in_the_app_shows_its_answer_and_whole_chart_on_a_small_screen(tmp_path):
    user = User(Workspace(tmp_path))
    user.type("11\n")
    user.type(re.search(r"(\d+) +SOLVE", user.screen)[1] + "\n1\n")
    screen = user.wait_for_task()
    answer = r"Technology year 20\d\d.*gives mission\W+reliability"
    assert re.search(rf"{answer}.*See the (2 )?warnings? below.*┬.*2030", screen, re.DOTALL)
    assert "Computed as listed" not in screen
    assert "═ Solving technology year for" in screen


def test_the_side_panel():
    text = text_of(panel_lines(run(Case(dry_weight=200_000)), 50, 30))
    assert re.search(r"Manhours a flight\nCrew provisions +2\d\d,000 █", text)
    assert not re.findall(LONG_NUMBER, text)


def test_the_1996_reports_and_menus_keep_their_seven_digits(capsys, tmp_path):
    # The restored 1996 program prints these for the default vehicle at 200,000 lb.
    assert main(["run", "--set", "dry_weight=200000"]) == 0
    report, headlines = capsys.readouterr().out.split("Headline results")
    assert " .446478" in report
    assert " 0.446\n" in headlines
    assert " 200000" in User(Workspace(tmp_path, Case(dry_weight=200_000))).type("2\n3\n")
