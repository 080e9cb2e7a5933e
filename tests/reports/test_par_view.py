"""How the records of a .PAR become series and plots. The files are the 1996 program's own."""

import numpy as np
import pytest

from ram_tui.files import par
from ram_tui.files.records import Records
from ram_tui.reports.par_view import MOST_PLOTS, ParView
from tests.support.legacy_files import RECORDED

WEIGHT, YEARS, GRID, LENGTH = (
    (RECORDED.parent / "sweeps" / f"{name}.PAR").read_text() for name in ("WEIGHT", "AGAIN", "GRID", "LENGTH")
)
WEIGHTS = [100_000, 125_000, 150_000, 175_000, 200_000]


def kept(first, *later):
    """Recordings as RAM leaves them when it keeps the records: under one line of headings."""
    return first + "".join(text.partition("\n")[2] for text in later)


def charts(text, result="fleet_size"):
    return ParView(par.parse_par(Records(text, "A.PAR")), {}).charts(result)


def view_of(drivers, wild_cards=0, results=1):
    values = np.zeros((len(drivers), 14))
    values[:, 0], values[:, 1], values[:, 13] = drivers, wild_cards, results
    return ParView(par.ParFile("A.PAR", [*map(par.Record._make, values.tolist())], [], []), {})


def test_a_result_is_plotted_against_a_driver_that_is_not_guessed():
    [chart] = charts(WEIGHT)
    [series] = chart.series
    assert (series.x, series.y, series.kind) == (WEIGHTS, [130, 156, 180, 205, 233], "line")
    assert "the file does not say" in chart.x_label


@pytest.mark.parametrize(
    ("text", "plots"),
    [
        (YEARS, [[[1996, 2003, 2010]]]),  # It was recorded in the order 1996, 2010, 2003.
        (kept(WEIGHT, YEARS), [[WEIGHTS], [[1996, 2003, 2010]]]),
        (kept(YEARS, WEIGHT), [[[1996, 2003, 2010]], [WEIGHTS]]),
        (kept(LENGTH, YEARS, LENGTH), [[[60, 120]], [[1996, 2003, 2010]], [[60, 120]]]),
        (kept(WEIGHT, WEIGHT), [[WEIGHTS, WEIGHTS]]),
        (WEIGHT + WEIGHT, [[WEIGHTS], [WEIGHTS]]),
        (kept(WEIGHT, GRID), [[WEIGHTS], [[1996, 2010], [1996, 2010]]]),
    ],
    ids=range(7),
)
def test_each_recording_is_a_series_and_other_drivers_have_other_axes(text, plots):
    assert [[series.x for series in chart.series] for chart in charts(text)] == plots


def test_wild_cards_that_repeat_name_the_series():
    assert [(series.label, series.y) for series in charts(GRID, "total_spares")[0].series] == [
        ("Series 1: wild cards 5, 0", [271, 92]),
        ("Series 2: wild cards 20, 0", [294, 112]),
    ]


def test_a_driver_that_goes_back_behind_its_start_is_another():
    found = view_of([100, 150, 200, 30, 40]).charts("total_spares")
    assert [chart.series[0].x for chart in found] == [[100, 150, 200], [30, 40]]


def test_if_only_a_wild_card_moves_the_plot_is_against_it():
    [chart] = view_of([7, 7, 7], [1, 2, 3]).charts("total_spares")
    assert (chart.title, chart.series[0].x) == ("Spares against wild card 1", [1, 2, 3])


def test_different_results_at_one_value_are_not_joined():
    [chart] = view_of([7, 7, 8], results=[1, 2, 3]).charts("total_spares")
    assert chart.series[0].kind == "points"


@pytest.mark.parametrize("curves", [1, 50])
@pytest.mark.parametrize("size", [1, 1e307])
def test_a_crowded_plot_keeps_its_ends_and_extremes(curves, size):
    results = np.random.default_rng(1).uniform(-1, 1, 30_000) * size
    results[[12_345, 23_456]] = 17 * size, -17 * size
    drivers = np.repeat(np.arange(30_000 // curves), curves) + 1000
    view = view_of(drivers, np.arange(30_000) % curves, results)
    [[series]] = [chart.series for chart in view.charts("total_spares")]
    assert len(series.x) < 2000
    assert {(drivers[at], results[at]) for at in (0, 12_345, 23_456, -1)} <= set(zip(series.x, series.y, strict=True))


def test_of_very_many_plots_those_of_the_listed_records_are_drawn():
    view = view_of([1, 1000] * 150)
    document = view.document("total_spares", view.page(250))
    assert "300 series in 300 plots" in document.parts[0]
    assert len(document.parts) == MOST_PLOTS + 2
    assert document.parts[1].title.endswith("record 201")
