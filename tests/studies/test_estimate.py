import json

import numpy as np
import pytest
from pytest import approx

from ram_tui import Case, InputError, estimate, load, run, uncertainty
from ram_tui.cli import main
from ram_tui.model.records.shuttle import ORBITER
from ram_tui.model.refit.errors import draw_errors
from ram_tui.model.refit.left_out import MISSES
from tests.support.legacy_files import ROOT

FILES = sorted((ROOT / "legacy_inputs").glob("*.DAT"))
WAYS = ("aircraft_like", "shuttle_like")


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_every_sample_file_has_an_estimate_on_one_screen(capsys, path):
    assert main(["estimate", str(path)]) == 0
    text = capsys.readouterr().out
    assert len(text.splitlines()) <= 24
    assert max(map(len, text.splitlines())) <= 80
    assert "frozen tables released" in text
    assert "aircraft to spacecraft" in " ".join(text.split())


def test_the_json_has_a_range_for_each_result_of_a_summary(capsys):
    assert main(["estimate", str(FILES[0]), "--format", "json"]) == 0
    data = json.loads(capsys.readouterr().out)
    assert {"assumptions", "drivers", "warnings"} <= set(data)
    for way in WAYS:
        assert list(data[way]) == list(run(Case()).summary)
        assert all(0 < each["p10"] <= each["p50"] <= each["p90"] for each in data[way].values())


def test_a_dat_gives_the_estimate_of_the_same_inputs_typed():
    typed, loaded = estimate(Case()), estimate(load(ROOT / "legacy_inputs" / "DEFAULT.DAT"))
    for name, each in typed.aircraft_like.items():
        assert loaded.aircraft_like[name] == approx(each, rel=1e-4)


def test_the_range_surrounds_a_plain_run_and_a_seed_repeats_it():
    found = estimate(Case(ORBITER), seed=5)
    for name, value in run(Case(ORBITER, refit=1, staffing="workload")).summary.items():
        assert found.aircraft_like[name]["p10"] <= value <= found.aircraft_like[name]["p90"]
    assert found.shuttle_like == estimate(Case(ORBITER), seed=5).shuttle_like
    assert found.shuttle_like != estimate(Case(ORBITER), seed=6).shuttle_like


def test_the_drivers_are_the_subsystems_with_the_most_work():
    results = run(Case(ORBITER, refit=1, staffing="workload"))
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
