"""`to_frame()`, and what Jupyter shows."""

import base64
import subprocess
import sys
from html.parser import HTMLParser

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import ram_tui
from ram_tui import (
    Case,
    InputError,
    allocate,
    crews,
    estimate,
    run,
    sensitivity,
    simulate,
    sobol,
    solve,
    sweep,
    uncertainty,
)
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.studies.engine.study import Study

NAME = "<script>alert(1)</script> $x$ & <b onclick='a'>\"\x1b[31m"
NAMED = Case({"name.tiles": NAME})
SPREAD = {"pad_manpower": "uniform:0,10", "launch_factor": "uniform:10,30"}
STUDIES = {
    "sweep": lambda: sweep(NAMED, cases=pd.DataFrame({"length": [70, 90]}, index=[NAME, "B"])),
    "uncertainty": lambda: uncertainty(NAMED, SPREAD, samples=64),
    "sobol": lambda: sobol(NAMED, SPREAD, samples=64),
    "sensitivity": lambda: sensitivity(NAMED, "people_aboard"),
    "crews": lambda: crews(NAMED, turn_days=200),
    "allocate": lambda: allocate(NAMED, 0.9),
    "solve": lambda: solve(NAMED, "pad_manpower", "manpower<=150"),
    "simulate": lambda: simulate(NAMED, years=1, replications=4, trials="none"),
    "estimate": lambda: estimate(NAMED),
}


class Page(HTMLParser):
    def __init__(self, shown):
        super().__init__()
        self.tags, self.attributes, self.text = [], [], ""
        self.feed(shown._repr_html_())

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)
        self.attributes += attrs

    def handle_data(self, data):
        self.text += f"{data}|"


def test_results_have_a_row_for_each_subsystem():
    results = run(Case({"name.tiles": "Blankets"}, dry_weight=10_200))
    table = results.to_frame()
    assert tuple(table.index) == SUBSYSTEMS.keys
    assert table["reliability"].prod() == approx(0.4983197, abs=4e-6)  # Figure 28 of the manual
    assert table["spares"].sum() == results["total_spares"]
    assert table.loc["tiles", ["name", "manhours"]].tolist() == ["Blankets", results["manhours.tiles"]]
    assert table.attrs["units"]["weight"] == "lb"
    assert (
        Case(table[["mtbm"]].rename(columns={"mtbm": "base_mtbm"})[:2])["base_mtbm.tail_group"] == table["mtbm"].iloc[1]
    )


def test_a_batch_has_the_rows_of_each_case():
    table = run(Case(dry_weight=[1e4, 2e4])).to_frame()
    pd.testing.assert_frame_equal(table.loc[1], run(Case(dry_weight=2e4)).to_frame())
    with pytest.raises(InputError, match="holds at most"):
        run(Case(pad_days=np.ones(20_000))).to_frame()


def test_a_sweep_has_a_row_for_each_case_with_or_without_an_answer():
    table = sweep(Case(), {"pad_manpower": [7, 8, -1], "crews.tiles": [None, 1]}, results="spares.tiles").to_frame()
    assert (table["manpower"] - table["pad_manpower"]).tolist()[:4] == [run(Case())["manpower"] - 7] * 4
    assert table["manpower"].isna().tolist() == table["no_answer"].astype(bool).tolist() == [False] * 4 + [True] * 2
    assert table["crews.tiles"].tolist()[:2] == ["auto", 1]
    assert table["spares.tiles"].dtype == float
    with pytest.raises(InputError, match="keep=False"):
        sweep(Case(), {"length": "50:90:2000"}, keep=False).to_frame()


@pytest.mark.parametrize(
    "index", [pd.Index([7, 3], name="number"), pd.Index(["B", "A"]), pd.MultiIndex.from_tuples([("B", 1), ("A", 2)])]
)
def test_a_sweep_s_frame_joins_the_table_that_it_came_from(index):
    concepts = pd.DataFrame({"pad_manpower": [10, 20], "length": [np.nan, 70]}, index)
    joined = concepts[::-1].join(sweep(Case(), cases=concepts).to_frame()["manpower"])
    assert (joined["manpower"] - joined["pad_manpower"]).tolist() == [run(Case())["manpower"] - 7] * 2
    grid = sweep(Case(), {"shifts": [1, 2, 3]}, cases=concepts).to_frame()
    assert grid.index.equals(index.repeat(3))
    assert grid["pad_manpower"].tolist() == [10] * 3 + [20] * 3
    assert grid["length"].isna().tolist() == [True] * 3 + [False] * 3


def test_uncertainty_has_a_row_for_each_sample():
    study = uncertainty(Case(), SPREAD, samples=64, model_error=True)
    table = study.to_frame()
    assert (len(table), list(table)[:2]) == (64, list(SPREAD))
    assert table["manpower"].mean() == approx(study.mean("manpower").value)


def test_the_other_studies_frames():
    assert STUDIES["sobol"]().to_frame()["total"].to_dict() == approx({"launch_factor": 1, "pad_manpower": 0}, abs=0.2)
    moves = STUDIES["sensitivity"]().to_frame()
    assert moves["change"].tolist() == (moves["set_to"] - moves["now"]).tolist() == [-1, 1, -1, 1]
    solved = STUDIES["solve"]().to_frame()
    assert solved.loc[["now", "answer"], ["pad_manpower", "manpower"]].to_numpy().tolist() == [[7, 140], [17, 150]]
    assert STUDIES["allocate"]().to_frame().loc["answer", "mission_reliability"] == approx(0.9, abs=1e-5)
    point = STUDIES["crews"]().to_frame().iloc[-1]
    assert run(Case(point.filter(like="crews.")))["turn_time_days"] == approx(point["turn_time_days"])
    assert len(STUDIES["simulate"]().to_frame()) == 4
    found = STUDIES["estimate"]()
    assert found.to_frame().loc["shuttle_like", ["p10", "p50", "p90"]].to_dict("index") == found.shuttle_like


def test_every_kind_of_study_has_a_frame():
    assert all(getattr(ram_tui, name) for name in ram_tui.__all__)  # This imports them all.
    assert [kind.__name__ for kind in Study.__subclasses__() if kind.to_frame is Study.to_frame] == []


@pytest.mark.parametrize("name", ["case", "results", *STUDIES])
def test_jupyter_gets_tables_and_charts_in_which_names_stay_text(name):
    shown = {"case": lambda: NAMED, "results": lambda: run(NAMED), **STUDIES}[name]()
    page = Page(shown)
    assert set(page.tags) <= {
        "div",
        "h4",
        "p",
        "b",
        "img",
        "table",
        "thead",
        "tbody",
        "tr",
        "th",
        "td",
        "details",
        "summary",
    }
    assert {key for key, _ in page.attributes} <= {"class", "style", "src", "alt", "width"}
    assert ("class", "tex2jax_ignore mathjax_ignore") in page.attributes
    assert "table" in page.tags
    assert "\x1b" not in page.text
    if name in ("case", "sweep", "crews", "allocate"):
        assert NAME.partition("\x1b")[0] in page.text
    pictures = [base64.b64decode(value.partition(",")[2]) for key, value in page.attributes if key == "src"]
    assert {picture[:4] for picture in pictures} == (set() if name in ("case", "sensitivity") else {b"\x89PNG"})
    assert page.text.count("Warning:") == len(getattr(shown, "warnings", ()))


def test_jupyter_shows_the_numbers_and_the_basis():
    assert "Mission reliability|0.498|" in Page(run(Case(dry_weight=10_200))).text  # Figure 28 of the manual
    assert "Basis: as listed." in Page(run(Case())).text
    batch = Case(technology_year=np.arange(1990, 2090), refit=[0, 1] * 50)
    assert "technology_year|1990, 1991, 1992, 1993, 1994, 1995, ...|" in Page(batch).text
    text = Page(run(batch)).text
    assert all(words in text for words in ("39|2029|1|", "The first 40 cases", "The basis is among the inputs"))


def test_pandas_is_imported_only_for_a_frame_and_its_absence_is_explained():
    script = """
import sys
from ram_tui import Case, run, sweep
study = sweep(Case(), cases=[{"length": 80}])
run(Case(length=[1, 2]))._repr_html_(), study._repr_html_()
assert not {"pandas", "openmdao"} & set(sys.modules)
sys.modules["pandas"] = sys.modules["openmdao"] = None
for call in (study.to_frame, lambda: __import__("ram_tui.openmdao")):
    try:
        call()
    except ImportError as error:
        print(error)
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert [line.rpartition(" ")[2] for line in done.stdout.splitlines()] == ['".[pandas]"', '".[openmdao]"'], (
        done.stderr
    )
