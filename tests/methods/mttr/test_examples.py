"""The worked examples, against the figures that RADC-TR-78-169 prints."""

import pytest

from ram_tui.methods.mttr import examples
from ram_tui.methods.mttr.documents import prediction_document
from ram_tui.methods.mttr.prediction import predict


def run(name):
    return predict(examples.load_example(name))


def comparison(name):
    table = examples.beside_the_report(prediction_document(run(name)), name).parts[1]
    return {label: (printed, computed) for label, printed, computed in table.rows}


@pytest.mark.parametrize("name", ["radar", "terminal", "display", "mixture", "module"])
def test_every_printed_figure_is_reproduced_to_its_last_digit(name):
    pairs = [pair for pair in comparison(name).values() if pair[0] is not None]
    assert pairs
    for printed, computed in pairs:
        assert computed == pytest.approx(printed, abs=0.05 if printed == 18.3 else 0.005)


def test_radar_totals_of_table_f2():
    radar = run("radar")
    assert radar.resolution is None
    assert radar.rate == pytest.approx(1590.268)
    assert radar.mttr == pytest.approx(33047.8 / 1590.268, abs=0.002)


def test_display_sets_of_table_g7():
    printed = [7.51, 9.43, 14.09, 5.38, 9.43, 13.80, 4.85, 5.17, 17.19, 30.62]
    *sets, power = run("display").sets
    assert [part.mttr for part in sets] == pytest.approx(printed, abs=0.011)
    assert power.mttr == pytest.approx(7.70 - 1.62 + (24 * 6.10 + 100 * 5.50) / 124, abs=0.002)


def test_display_without_the_reports_slips():
    display = run("display")
    assert display.mttr == pytest.approx((85591.21 + 124 * (5.616 - 1.62)) / 4969, abs=0.005)
    repeated = 7802.81 / 4969 * (1934.61 + 31902.21 + 100 * 5.50)
    assert display.pooled_mttr == pytest.approx((22824 + repeated + 500 + 14510) / 4969, abs=0.001)


def test_display_with_a_checkout_after_each_try():
    extra = 2 * (7802.81 - 4969) + (5 - 2) * (3352.80 - 1524)
    _, computed = comparison("display")["MTTR by sets, checkout after each try"]
    assert computed == pytest.approx(run("display").mttr + extra / 4969)


def test_terminal_with_the_checkout_time_as_scanned(predicted):
    text = examples.toml_template("terminal").replace("rate = 1338, minutes = 2", "rate = 1338, minutes = 3")
    mttr = predicted(text, ".toml").mttr
    assert mttr == pytest.approx(20.88 + 1.225 * 1338 / 2944, abs=0.005)
    assert f"{mttr:.2f}" in examples.EXAMPLES["terminal"].remarks[0]


def test_starter_by_hand():
    supply = 5 + 1 + (8 * 0.35 + 0.07) + (4 * 0.67 + 6 * 0.68 + 0.20) + 3
    first_card = 5 + 4 + (4 * 0.13 + 0.07) + 0.17 + 4
    assert run("starter").mttr == pytest.approx((60 * supply + 90 * first_card + 50 * (first_card + 0.17 + 4)) / 200)


@pytest.mark.parametrize("name", examples.EXAMPLES)
def test_both_templates_read_back_as_the_example(name, predicted):
    expected = run(name).sets
    assert predicted(examples.toml_template(name), ".toml").sets == expected
    assert predicted(examples.csv_template(name)).sets == expected
