"""What `simulate` answers, on the command line and in the app, and how a site is kept with its case."""

import json
import math
from concurrent.futures import ThreadPoolExecutor

import pytest
from distributed import LocalCluster
from pytest import approx

from ram_tui import Case, InputError, load, run, save, sensitivity, simulate, sweep
from ram_tui.cli import main
from ram_tui.menus.prompt import Back
from ram_tui.menus.replay import run_on
from ram_tui.menus.studies import form_of
from ram_tui.model.inputs.fields import SITE_NAMES
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.studies.engine.executors import cluster, local_pool
from ram_tui.studies.simulation.figures import PARTS, Sampled
from ram_tui.studies.simulation.site import YEAR, site_of
from ram_tui.studies.simulation.trials import Trials, is_sharp
from tests.support.typist import Typist

WORKED_ON = ("tiles", "wing_group")
SMALL = Case(
    {f"weight_share.{key}": 0.5 * (key in WORKED_ON) for key in SUBSYSTEMS.keys},
    refit=1, base_manhours=20, repair_crew_size=1, off_vehicle_fraction=0, scheduled_manhours=0, inspection_hours=0,
    removal_rate=0, missions_per_year=12,
)  # fmt: skip
"""Two subsystems, so that it is quick."""
QUICK = {"years": 4, "replications": 6}
ONE_OF_EACH = {"site_vehicles": 4, "site_bays": 2, "site_pads": 1, "site_pooling": "group", "site_crews.tiles": 3,
               "site_crews_at_once.tiles": 2, "site_inspection_crews": 2, "site_spares.tiles": 0,
               "site_teams": 2}  # fmt: skip


def steady(days, **changes):
    """A vehicle whose only work is so many workdays on its tiles."""
    return SMALL.replace({"base_manhours": 0, "scheduled_manhours.tiles": 8 * days / 0.98, **changes})


def ram(capsys, *words):
    status = main(list(map(str, words)))
    return status, *capsys.readouterr()


def test_an_ample_fleet_makes_the_rate():
    study = simulate(steady(2), vehicles=3, **QUICK)
    assert (study.keeps_up, study.chance_of_rate, study.least_fleet, study.best_addition) == (True, 1, 1, None)
    assert study.flights_per_year["mean"] == approx(12)
    assert "It could fly twice the plan" in " ".join(str(study).split())


def test_a_rate_that_cannot_be_kept_up_is_called_so_and_the_least_fleet_is_found():
    """A cycle takes 50 workdays, 3 days of flight and 1 on the pad: 76.5 days, so 12 flights take 2.5 vehicles."""
    study = simulate(steady(50, site_crews=9), vehicles=1, years=10, replications=6)
    assert (study.keeps_up, study.chance_of_rate, study.least_fleet) == (False, 0, 3)
    assert study.flights_per_year["mean"] == approx(YEAR / (50 * 30.44 / 21 + 4), rel=0.03)
    assert "cannot be kept up" in str(study)
    assert "cannot be kept up" in study.warnings[0]
    assert simulate(steady(50, site_crews=9), vehicles=9, **QUICK).least_fleet == 3


def test_spare_vehicles_do_not_hide_a_queue_that_grows():
    """The one bay is held while a spare is awaited, so it serves 11 flights a year. 40 vehicles would mask that."""
    case = SMALL.replace(removal_rate=1, base_manhours=0, site_spares=0, depot_days=YEAR / 11)
    study = simulate(case, vehicles=40, bays=1, trials="none", **QUICK)
    assert site_of(run(study.case)).overloaded() is None
    assert (study.keeps_up, study.chance_of_rate) == (False, 0)
    assert study.flights_per_year["mean"] == approx(11, rel=0.02)


def test_a_fleet_that_falls_behind_slowly_has_no_chance_among_those_tried():
    """Two vehicles with a cycle of 62 days fly 11.8 a year, so they take five years to lose one launch of 12."""
    study = simulate(steady(0, pad_days=59), vehicles=3, years=5, replications=20)
    assert {it["vehicles"]: it["chance_of_rate"]["mean"] for it in study._data()["fleets"]} == {2: 0, 3: 1}


def test_no_fleet_helps_too_few_crews():
    study = simulate(steady(42, site_crews=1), vehicles=5, **QUICK)
    assert study.least_fleet is None
    assert "the crews for tiles can serve at most 6 a year" in " ".join(str(study).split())


@pytest.mark.parametrize(
    ("case", "what"),
    [
        (steady(10, integration_days=100, site_vehicles=1), "a vehicle"),
        (steady(40, site_vehicles=6, site_bays=1, site_crews=6, site_crews_at_once=1), "a bay"),
        (steady(1, pad_days=50, site_vehicles=6, site_pads=1), "a pad"),
        (steady(40, site_vehicles=6, site_crews=1), "a crew for tiles"),
        (steady(1, inspection_hours=400, site_vehicles=6, site_inspection_crews=1), "a crew for inspections"),
    ],
)
def test_the_best_addition_relieves_the_bottleneck(case, what):
    study = simulate(case, years=6, replications=8, trials="all")
    assert study.best_addition["what"] == what
    likely = simulate(case, years=6, replications=8).best_addition
    assert likely["changes"] == study.best_addition["changes"]
    assert likely["gain"]["mean"] == approx(study.best_addition["gain"]["mean"], rel=0.01)


def test_a_spare_that_is_always_awaited_gains_a_vehicles_flights():
    """A vehicle or a spare goes round in 5.45 days a flight, and 300 more after one flight in twenty."""
    case = steady(1, site_vehicles=6, depot_days=300, site_spares=0, site_crews=9, missions_per_year=70)
    case = case.replace({"removal_rate.tiles": 0.05 / run(case)["actions.tiles"]})
    gains = {it["what"]: it["gain"] for it in simulate(case, years=4, replications=4)._data()["additions"]}
    assert gains["a spare for tiles"]["mean"] == approx(YEAR / (30.44 / 21 + 4 + 300 / 20), rel=0.25)


def test_a_short_task_that_holds_up_the_fleet_is_named_and_tried():
    """Tiles take longer, but a quarter of a crew serves only 252 / 40 flights a year of the wing's ten days."""
    crews = {"site_crews.tiles": 20, "site_crews.wing_group": 0.25, "scheduled_manhours.wing_group": 80 / 0.98}
    study = simulate(steady(60, site_vehicles=6, **crews), **QUICK)
    waits = study._data()["days_waiting_for_crews"]
    assert waits["wing_group"]["mean"] == approx(study._data()["days"]["crews"]["mean"])
    assert study.flights_per_year["mean"] == approx(252 / 40, rel=0.05)
    assert study.best_addition["what"] == "a crew for wing"


def test_a_least_fleet_within_sampling_error_is_called_about_so_many():
    assert is_sharp({3: Sampled(0.5, 0.1), 4: Sampled(0.99, 0.01)})
    assert not is_sharp({3: Sampled(0.85, 0.05), 4: Sampled(0.99, 0.01)})
    assert not is_sharp({3: Sampled(0.5, 0.1), 4: Sampled(0.92, 0.03)})


def test_a_queue_that_outlasts_the_warm_up_is_warned_of():
    """Exponential repairs take 1,800 of a crew's 2,016 hours a year. The variance is twice that times their mean."""
    case = steady(0, site_crews=1).replace({"base_manhours.tiles": 1000})
    case = case.replace(mtbm_factor=run(case)["actions.tiles"])
    ram = run(case)
    case = case.replace(missions_per_year=1800 / ram["actions.tiles"] / ram["repair_time.tiles"])
    years = 1800 * 2 * ram["repair_time.tiles"] / 216**2
    study = simulate(case, vehicles=30, spread="exponential", trials="none", **QUICK)
    assert f"tiles grows for about {years:.0f} years" in " ".join(study.warnings)
    ample = simulate(case.replace(site_crews=3), vehicles=30, spread="exponential", trials="none", **QUICK)
    assert "grows" not in " ".join(ample.warnings)


def test_a_limit_and_a_gain_near_twice_the_plan_are_not_cut_off_by_the_plan():
    """Sixteen days of flight and pad give 22.8 flights a year, and so does a second vehicle."""
    data = simulate(steady(0, pad_days=13), vehicles=1, **QUICK)._data()
    assert data["most_flights_per_year"]["mean"] == approx(YEAR / 16, rel=0.02)
    assert data["best_addition"]["gain"]["mean"] == approx(YEAR / 16, rel=0.02)


def test_a_gain_is_what_typing_the_addition_gives():
    case = steady(40, site_vehicles=6, site_crews=1, missions_per_year=30)
    best = simulate(case, **QUICK).best_addition
    assert best["gain"]["mean"] == approx(12 * 21 / 40, rel=0.03)
    assert best["changes"] == {"site_crews.tiles": 2, "site_crews_at_once.tiles": 2}


def test_an_idle_addition_gains_exactly_nothing_on_the_same_random_numbers():
    study = simulate(SMALL.replace(site_crews=9, site_crews_at_once=1), vehicles=1, trials="all", **QUICK)
    gains = {it["what"]: it["gain"] for it in study._data()["additions"]}
    assert gains["a crew for tiles"] == {"mean": 0, "error": 0}
    assert gains["a vehicle"]["error"] > 0


def test_pooled_crews_help_where_one_subsystem_has_the_work():
    """The wing's crew is idle unless all are pooled: the two are in different groups."""
    case = steady(40, site_vehicles=6, site_crews=1, missions_per_year=30)
    flights = {
        pooling: simulate(case, pooling=pooling, trials="none", **QUICK).flights_per_year["mean"]
        for pooling in ("subsystem", "group", "all")
    }
    assert flights == approx({"subsystem": 6.3, "group": 6.3, "all": 12.6}, rel=0.03)


def test_each_shift_has_its_own_people_as_the_refit_counts_them():
    for shifts in 1, 2, 3:
        case = Case(refit=1, shifts=shifts, missions_per_year=0.5)
        assert simulate(case, years=1, replications=1, trials="none")._data()["site"]["people"] == run(case)["manpower"]


def test_the_parts_add_up_to_the_turn_and_the_frame_to_the_means():
    case = SMALL.replace(removal_rate=0.5, site_spares=0, depot_days=150, pad_days=100, site_crews=1)
    study = simulate(case, vehicles=6, bays=3, pads=1, trials="none", years=3, replications=23)
    days = study._data()["days"]
    assert sum(days[part]["mean"] for part in PARTS) == approx(study.turn_time_days["mean"])
    assert all(days[part]["mean"] > 0 for part in PARTS if part != "integration")
    rows = study.to_frame()
    assert len(rows) == 23
    assert rows["flights_per_year"].mean() == approx(study.flights_per_year["mean"])
    assert rows["chance_of_rate"].mean() == approx(study.chance_of_rate)


def test_every_executor_gives_the_same_result_for_a_seed(tmp_path):
    def outcome(seed=3, executor=None):
        study = simulate(SMALL, vehicles=1, years=2, replications=3, seed=seed, executor=executor)
        return study._data(), str(study)

    alone = outcome()
    assert outcome(4)[0]["turn_time_days"] != alone[0]["turn_time_days"]
    with local_pool(2) as pool:
        assert outcome(executor=pool) == alone
    with ThreadPoolExecutor(3) as threads:
        assert outcome(executor=threads) == alone
    loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "scheduler_kwargs": {"dashboard": False}}
    with (
        LocalCluster(n_workers=1, threads_per_worker=2, local_directory=tmp_path, **loopback) as workers,
        cluster(workers.scheduler_address) as dask,
    ):
        assert outcome(executor=dask) == alone


def test_progress_rises_to_its_end_and_can_cancel_inside_a_replication():
    told = []
    simulate(SMALL, progress=lambda done, total: told.append(done / total), **QUICK)
    assert told == sorted(told)
    assert (told[0], told[-1]) == (0, 1)

    def cancel(done, total):
        if done:
            raise KeyboardInterrupt(done / total)

    with pytest.raises(KeyboardInterrupt) as stopped:
        simulate(SMALL, years=2000, replications=1, trials="none", progress=cancel)
    assert stopped.value.args[0] < 0.02


@pytest.mark.parametrize(
    ("changes", "options", "message"),
    [
        ({}, {"years": 5000}, "One replication would take about 60,.* the limit is 25,000"),
        ({}, {"replications": 10_000}, "the limit is 1,000,000"),
        ({}, {"vehicles": 10_000}, "the limit is 25,000"),
        ({}, {"years": 0}, "years must be a whole number from 1"),
        ({}, {"replications": -1}, "replications must be a whole number from 1"),
        ({}, {"vehicles": 0}, "site_vehicles must be a whole number from 1"),
        ({}, {"pooling": "trade"}, "pooling must be subsystem, group or all"),
        ({}, {"spread": "wide"}, "It must be off, electronics"),
        ({}, {"trials": "some"}, "likely, all or none"),
        ({}, {"seed": -1}, "seed"),
        ({"missions_per_year": 0}, {}, "nothing to simulate"),
        ({"pad_days": [1, 2]}, {}, "not from a batch"),
    ],
)
def test_refusals(changes, options, message):
    with pytest.raises(InputError, match=message):
        simulate(SMALL.replace(changes), **options)


@pytest.mark.parametrize(
    "case",
    [
        steady(0, pad_days=0, depot_days=0),
        steady(1e6, site_vehicles=1),
        SMALL.replace(missions_per_year=0.001),
        SMALL.replace(missions_per_year=100_000, site_vehicles=1),
        SMALL.replace(mtbm_factor=1e-6, removal_rate=1, site_vehicles=2, shifts=1.5, site_crews=0.01),
    ],
)
@pytest.mark.parametrize("replications", [1, 2])
def test_extreme_cases_give_a_report_and_json(case, replications):
    study = simulate(case, years=1, replications=replications)
    assert json.loads(json.dumps(study._data(), allow_nan=False))["chance_of_rate"] in (0, 0.5, 1)
    assert "nan" not in str(study).split()
    assert (study.flights_per_year["error"] is None) == (replications == 1)


def test_the_command_has_the_promised_json_and_saves_the_site(capsys, tmp_path):
    save(SMALL, tmp_path / "ship.toml")
    words = "--vehicles 3 --bays 2 --pads 1 --years 2 --replications 3 --seed 5 --set site_spares.tiles=1 --format json"
    files = ["--case", tmp_path / "site.toml", "--xlsx", tmp_path / "fleet.xlsx"]
    status, out, err = ram(capsys, "simulate", tmp_path / "ship.toml", *words.split(), *files)
    data, saved = json.loads(out), load(tmp_path / "site.toml")
    assert status == 0
    assert "site_" not in err
    assert saved == SMALL.replace({"site_spares.tiles": 1}, site_vehicles=3, site_bays=2, site_pads=1)
    again = simulate(saved, years=2, replications=3, seed=5)
    assert data["chance_of_rate"] == again.chance_of_rate
    for name in "flights_per_year", "turn_time_days":
        assert data[name] == getattr(again, name)
        assert all(math.isfinite(data[name][key]) for key in ("mean", "error", "p10", "p50", "p90"))


def test_a_site_is_saved_in_toml_named_as_lost_in_a_dat_and_absent_if_unset(tmp_path):
    assert {name.partition(".")[0] for name in ONE_OF_EACH} == set(SITE_NAMES)
    assert save(Case(ONE_OF_EACH), tmp_path / "site.toml") == []
    assert load(tmp_path / "site.toml") == Case(ONE_OF_EACH)
    for name, value in ONE_OF_EACH.items():
        assert any("the site of the simulation" in note for note in save(Case({name: value}), tmp_path / "A.DAT"))
    save(Case(), tmp_path / "plain.toml")
    assert (tmp_path / "plain.toml").read_text() == "format = 1\n"


def test_a_site_leaves_the_model_and_its_studies_alone(capsys, tmp_path):
    settings = [word for name, value in ONE_OF_EACH.items() for word in ("--set", f"{name}={value}")]
    status, _, err = ram(capsys, "run", *settings, "--xlsx", tmp_path / "ship.xlsx")
    assert (status, err) == (0, ram(capsys, "run")[2])
    assert "site" not in str(sensitivity(SMALL.replace(ONE_OF_EACH), "fleet_size", top=0))
    with pytest.raises(InputError, match="counts only in `ram simulate`"):
        sweep(Case(), {"site_bays": [1, 2]})


def test_the_form_edits_the_open_case_runs_and_adds_the_best_addition(tmp_path):
    user = Typist(tmp_path, steady(40))
    user.session.open(form_of(user.workspace, "simulate").open(user.workspace))
    user.type("2|6|6|6|1||10|2|11|3")
    assert user.case == steady(40, site_vehicles=6).replace({"site_crews.tiles": 1})
    user.type("1")
    run_on(user.session)
    assert user.title == "Simulation: 6 vehicles, 12 flights a year planned"
    assert "Added a crew for tiles" in user.type("|3")
    assert user.case["site_crews.tiles"] == 2
    assert "has changed since" in user.type("3")
    user.type("|2|auto")
    assert user.case["site_vehicles"] is None


def near_capacity():
    """The year's work fills 99% of the one crew's time, and there are vehicles enough to hide the queue for long."""
    case = steady(0, site_crews=1, site_vehicles=30).replace({"base_manhours.tiles": 100})
    case = case.replace(mtbm_factor=run(case)["actions.tiles"])
    ram = run(case)
    return case.replace(missions_per_year=0.99 * 2016 / ram["actions.tiles"] / ram["repair_time.tiles"])


def test_a_figure_that_has_not_settled_has_no_error():
    study = simulate(near_capacity(), trials="none")
    data, text = study._data(), " ".join(str(study).split())
    assert study.settled is data["settled"] is False
    assert study.turn_time_days["error"] is study.turn_time_days["p50_error"] is None
    assert data["chance_of_rate_error"] is data["days"]["crews"]["error"] is None
    assert "The turn time has not settled" in text
    assert "without a standard error" in " ".join(study.warnings)
    later = simulate(near_capacity(), years=100, replications=6, trials="none")
    assert later.turn_time_days["mean"] > 1.3 * study.turn_time_days["mean"]

    with_slack = simulate(near_capacity().replace(site_crews=2), trials="none")
    assert with_slack.settled
    assert with_slack.turn_time_days["error"] > 0


def test_the_command_prints_the_main_answer_before_the_trials_and_only_once(capsys, tmp_path, monkeypatch):
    printed, additions = [], Trials.additions

    def watched(*values, **named):
        printed.append(capsys.readouterr().out)
        return additions(*values, **named)

    case = steady(40, site_vehicles=6, site_crews=1)
    whole = str(simulate(case, **QUICK))
    save(case, tmp_path / "ship.toml")
    monkeypatch.setattr(Trials, "additions", watched)
    _, rest, _ = ram(capsys, "simulate", tmp_path / "ship.toml", "--years", 4, "--replications", 6)
    assert "cannot be kept up" in printed[0]
    assert printed[0] + rest == whole


def test_the_form_says_the_main_answer_before_the_trials_and_keeps_it_if_they_are_cancelled(tmp_path):
    user = Typist(tmp_path, steady(40, site_vehicles=6, site_crews=1))
    session = user.session
    session.open(form_of(user.workspace, "simulate").open(user.workspace))
    session.answer("1")
    session.answer(session.waiting.work(lambda done, total: None))
    assert session.waiting.label == "Trials"
    assert "cannot be kept up" in session.messages[0].text
    session.fail(Back())
    assert user.title == "Simulation: 6 vehicles, 12 flights a year planned"


def test_additions_that_cannot_help_are_not_tried_unless_all_are_asked_for():
    """The one crew never rests, so no vehicle can add a flight."""
    case = steady(40, site_vehicles=6, site_crews=1)
    for trials, tried in ("likely", False), ("all", True):
        additions = simulate(case, trials=trials, **QUICK)._data()["additions"]
        assert ("a vehicle" in [it["what"] for it in additions]) == tried


def test_a_vehicle_that_takes_over_ten_years_to_fly_again_gets_no_trials_unless_all_are_asked_for():
    case = steady(3000, missions_per_year=0.5)
    study = simulate(case, **QUICK)
    assert (study.least_fleet, study._data()["additions"]) == (None, [])
    assert "takes 12 years from launch to launch" in " ".join(str(study).split())
    assert simulate(case, trials="all", **QUICK).least_fleet
