import json

import numpy as np
import pytest
from pytest import approx

from ram_tui import Case, InputError, estimate, like, load, run, uncertainty
from ram_tui.cli import main
from ram_tui.model.records.shuttle import ORBITER
from ram_tui.model.refit.errors import draw_errors
from ram_tui.model.refit.left_out import MISSES
from tests.support.legacy_files import ROOT

FILES = sorted((ROOT / "legacy_inputs").glob("*.DAT"))
WAYS = ("aircraft_like", "shuttle_like")


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_every_sample_file_has_an_estimate_with_its_table_first(capsys, path):
    assert main(["estimate", str(path)]) == 0
    text = capsys.readouterr().out
    assert "Fleet size" in "".join(text.splitlines()[:14])
    assert max(map(len, text.splitlines())) <= 80
    for words in ("frozen tables are released", "aircraft to spacecraft", "is a goal", "no safety figure", "scrubs"):
        assert words in " ".join(text.split())


def test_the_json_has_a_range_for_each_result_of_a_summary(capsys):
    assert main(["estimate", str(FILES[0]), "--format", "json"]) == 0
    data = json.loads(capsys.readouterr().out)
    assert {"assumptions", "drivers", "evidence", "warnings"} <= set(data)
    for way in WAYS:
        assert list(data[way]) == [*run(Case()).summary, "all_manhours", "calendar_turn_days"]
        assert all(0 < each["p10"] <= each["p50"] <= each["p90"] for each in data[way].values())


@pytest.mark.parametrize("way", ["aircraft", "shuttle"])
def test_like_gives_another_command_the_figures_of_a_column(capsys, way):
    vehicle = [str(FILES[0]), "--set", "missions_per_year=30", "--format", "json"]
    assert main(["estimate", *vehicle]) == 0
    figures = json.loads(capsys.readouterr().out)["plain_runs"][f"{way}_like"]
    assert main(["run", *vehicle, "--like", way]) == 0
    summary = json.loads(capsys.readouterr().out)["summary"]
    assert summary == {name: figures[name] for name in summary}


def test_the_turn_has_a_range_as_wide_as_that_of_the_work():
    found = estimate(Case(ORBITER).replace(pad_days=0, integration_days=0)).shuttle_like
    turn, work = (found[name]["p90"] / found[name]["p10"] for name in ("turn_time_days", "all_manhours"))
    assert turn == approx(work, rel=0.05)
    assert turn > 3


def test_it_takes_three_shifts_unless_the_case_sets_them():
    assumed, typed = estimate(Case(ORBITER)), estimate(Case(ORBITER, shifts=1))
    assert (assumed.case["shifts"], typed.case["shifts"]) == (3, 1)
    assert "three shifts a day, unless" in " ".join(assumed.assumptions)


def test_it_says_when_typed_crews_set_the_turn():
    found = estimate(Case(ORBITER | {"crews.tiles": 1}))
    assert any("typed for tiles set the turn" in warning for warning in found.warnings)
    assert found.drivers["shuttle_like"]["turn_time_days"] == [{"subsystem": "tiles", "share": 1}]
    assert not any("typed for" in warning for warning in estimate(Case(ORBITER | {"crews.tiles": 500})).warnings)


def test_phase_inspections_can_be_the_first_driver(capsys):
    settings = {"dry_weight": 8_000, "mission_length": 4_800, "technology_year": 2025, "inspection_hours": 90_000}
    found = estimate(Case(settings))
    for name in ("all_manhours", "turn_time_days", "manpower"):
        assert found.drivers["aircraft_like"][name][0]["subsystem"] == "phase_inspections"
    assert any("longer than any in the shuttle's records" in warning for warning in found.warnings)
    flags = [word for name, value in settings.items() for word in ("--set", f"{name}={value}")]
    assert main(["explain", *flags, "--like", "aircraft", "turn_time_days"]) == 0
    assert "Phase inspections" in capsys.readouterr().out


def test_growth_is_drawn_from_none_to_the_full_rate_unless_it_is_typed():
    future = Case(ORBITER).replace(technology_year=2025)
    rate, years, result = float(Case()["technology_growth.avionics_gnc"]), 30, "mtbm.avionics_gnc"
    cases = (future, future.replace({"technology_growth.avionics_gnc": rate}), future.replace(technology_growth=0))
    drawn, typed, none = (
        uncertainty(like(case, "aircraft"), {}, results=[result], model_error=True, samples=256)[result]
        for case in cases
    )
    assert np.asarray(typed / none) == approx((1 + rate) ** years)
    shares = np.sort(((drawn / none) ** (1 / years) - 1) / rate)
    assert np.asarray(shares) == approx(np.linspace(0, 1, 256), abs=0.01)


def test_drawn_growth_is_an_assumption_and_typed_growth_gets_a_warning():
    drawn = estimate(Case(technology_year=2025))
    assert "That is an assumption" in " ".join(str(drawn).split())
    assert not any("growth" in warning for warning in drawn.warnings)
    typed = estimate(Case({"technology_growth.tiles": 0.2}, technology_year=2025))
    assert any("by more than 10 for tiles." in warning for warning in typed.warnings)


def test_the_shares_of_the_evidence_are_those_of_the_subsystems_work():
    case = Case(ORBITER | {"base_mtbm.hydraulics": 1, "base_manhours.hydraulics": 20})
    results, shares = run(like(case, "aircraft")), estimate(case).evidence["aircraft_like"]

    def share_of(*keys):
        return sum(results[f"manhours.{key}"] for key in keys) / results["all_manhours"]

    assert shares["typed"] == approx(share_of("hydraulics"))
    assert shares["shuttle"] == approx(share_of("tiles", "thermal_control", "purge_vent_drain", "power_fuel_cell"))
    borrowed = ("tanks_lox", "tanks_lh2", "propulsion_mps", "power_apu", "power_battery")
    borrowed += ("parachutes", "escape_system", "separation")
    assert shares["borrowed"] == approx(share_of(*borrowed) + results["inspection_manhours"] / results["all_manhours"])
    assert sum(shares.values()) == approx(1)


def test_a_dat_gives_the_estimate_of_the_same_inputs_typed():
    typed, loaded = estimate(Case()), estimate(load(ROOT / "legacy_inputs" / "DEFAULT.DAT"))
    for name, each in typed.aircraft_like.items():
        assert loaded.aircraft_like[name] == approx(each, rel=1e-4)


def test_the_range_surrounds_a_plain_run_and_a_seed_repeats_it():
    found = estimate(Case(ORBITER), seed=5)
    for name, value in run(like(Case(ORBITER), "aircraft")).summary.items():
        assert found.aircraft_like[name]["p10"] <= value <= found.aircraft_like[name]["p90"]
    assert found.shuttle_like == estimate(Case(ORBITER), seed=5).shuttle_like
    assert found.shuttle_like != estimate(Case(ORBITER), seed=6).shuttle_like


def test_the_drivers_are_the_subsystems_with_the_most_work():
    results = run(like(Case(ORBITER), "aircraft"))
    drivers = estimate(Case(ORBITER)).drivers["aircraft_like"]["total_manhours"]
    assert [results[f"manhours.{it['subsystem']}"] for it in drivers] == sorted(results["manhours"])[:-6:-1]


def test_the_draws_have_the_spread_and_the_correlation_of_the_misses():
    misses = [np.array(list(row.values())) for row in MISSES["mtbm"].values()]
    logs = np.log(draw_errors(8_192, 0)[:, 0])
    between, within = np.var([row.mean() for row in misses]), np.concatenate([it - it.mean() for it in misses]).var()
    assert logs.var() == approx(between + within, rel=0.03)
    shared = between / (between + within)
    assert np.corrcoef(logs[:, 0], logs[:, 1])[0, 1] == approx(shared, abs=0.05)
    assert shared > 0.5


def test_uncertainty_says_first_whether_it_has_the_models_error():
    case, vary = Case(ORBITER, refit=1), {"launch_factor": "uniform:19,21"}
    alone, both = (uncertainty(case, vary, samples=512, model_error=error) for error in (False, True))
    assert "Model error is left out" in " ".join(str(alone).splitlines()[:6])
    assert "Model error is included" in str(both)
    spreads = [
        it.percentile("total_manhours", 90).value / it.percentile("total_manhours", 10).value for it in (alone, both)
    ]
    assert spreads[0] < 1.1
    assert spreads[1] > 3


def test_a_typed_value_has_no_error():
    typed = {"source.electrical": "shuttle", "shuttle_mtbm.electrical": 40}
    study = uncertainty(
        Case(typed, refit=1), {}, results=["mtbm.electrical", "mtbm.tiles"], model_error=True, samples=64
    )
    assert np.ptp(study["mtbm.electrical"]) == 0 < np.ptp(study["mtbm.tiles"])


def test_a_batch_is_refused():
    with pytest.raises(InputError):
        estimate(Case(dry_weight=[1e5, 2e5]))


@pytest.mark.parametrize("page", ["README.md", "docs/first-estimate.md"])
def test_the_docs_show_what_the_command_prints(capsys, page):
    console = (ROOT / page).read_text(encoding="utf-8").partition("```console\n$ ram ")[2].partition("```")[0]
    command, _, shown = console.partition("\n")
    assert main(command.split()) == 0
    assert "Fleet size" in shown
    assert capsys.readouterr().out.startswith(shown)


def test_it_says_when_the_turn_no_longer_follows_the_work():
    light = estimate(Case(manhours_factor=0.01, scheduled_factor=0.01))
    assert light.aircraft_like["turn_time_days"] == approx({"p10": 2, "p50": 2, "p90": 2})
    assert "the work fits into one workday" in " ".join(str(light).split())
    assert "one workday" not in " ".join(str(estimate(Case(dry_weight=165_000))).split())
