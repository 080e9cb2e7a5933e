import json

import pytest

from ram_tui.cli import main
from ram_tui.model.inputs.fields import FIELDS
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.machinery.notation import QUANTITIES


@pytest.fixture
def fields(capsys):
    def call(*arguments, status=0):
        assert main(["fields", *arguments]) == status
        printed = capsys.readouterr()
        return printed.err if status else printed.out

    return call


def test_every_input_public_result_and_subsystem_is_listed(fields):
    lines = fields().splitlines()
    listed = {line.split()[0].removesuffix(".*") for line in lines if line.strip()}
    public = {name for name, quantity in QUANTITIES.items() if quantity.public}
    assert {*FIELDS, *public, *SUBSYSTEMS.keys} <= listed
    assert "rollup_spares" not in listed
    assert max(map(len, lines)) <= 80


def test_a_row_has_name_unit_range_default_and_1996_variable(fields):
    table = json.loads(fields("depot", "--format", "json"))["parts"][0]
    assert table["rows"] == [["depot_days", "days", "from 0 to 10000", 97, "DTAT"]]


@pytest.mark.parametrize(
    ("word", "words"),
    [
        ("X(9)", "weibull_shape"),
        ("Dry Weight", "Weight without propellant"),
        ("WIEBULL", "weibull_shape"),
        ("duane", "growth_slope"),
        ("crews", "propulsion_mps"),
        ("technology_growth.avionics_gnc", "0.22"),
        ("source.tiles", "Range          shuttle or adj-mtbm"),
        ("hydraulics", "11.00 HYDRAULICS/PNEUMATICS"),
        ("subsystem", "wing_group"),
    ],
)
def test_a_word_finds_names_labels_variables_and_keys(fields, word, words):
    assert words in fields(word)


def test_a_misspelt_word_gets_a_suggestion(fields):
    assert "Did you mean dry_weight?" in fields("dry_wieght", status=1)
    assert "Did you mean tiles?" in fields("crews.tile", status=1)
