import itertools

import numpy as np
import pytest

from ram_tui import Case, InputError, crews, like, run
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.studies.crews import Options, best_options

FREE = ("tiles", "thermal_control", "power_fuel_cell", "body_group")
HELD = [key for key in SUBSYSTEMS.keys if key not in FREE]


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"missions_per_year": 1, "turn_time_proration": 0},
        {"missions_per_year": 3, "turn_time_proration": 1, "crews.electrical": 2.5},
        {"missions_per_year": 2, "inspection_hours": 400, "repair_crew_size.tiles": 0.4, "shifts": 2},
    ],
)
def test_the_curve_is_that_of_an_exhaustive_search(changes):
    case = Case(changes)
    plans = np.array(list(itertools.product(range(1, 9), repeat=len(FREE))), float).T
    every = run(case.replace({f"crews.{key}": row for key, row in zip(FREE, plans, strict=True)}))
    people, days = every["manpower"], every["turn_time_days"]
    target = float(np.quantile(days, 0.02)) + 1e-9
    answer = crews(case, turn_days=target, hold=HELD, max_crews=8)
    assert answer.results["manpower"] == people[days <= target].min()
    assert answer.results["turn_time_days"] <= target
    for count in np.unique(people):
        ours = min(point.turn_time_days for point in answer.curve if point.manpower <= count)
        assert ours == pytest.approx(days[people <= count].min(), rel=1e-12)


@pytest.mark.parametrize("seed", range(20))
def test_the_frontier_is_exact_for_any_costs(seed):
    random = np.random.default_rng(seed)
    subsystems = [
        Options(np.cumsum([0, *random.integers(1, 5, size - 1)]), np.sort(random.uniform(-5, 100, size))[::-1])
        for size in random.integers(1, 6, 4)
    ]
    sequential, floor = random.uniform(), random.uniform(0, 40)

    def people_and_time(choice):
        hours = [one.hours[option] for one, option in zip(subsystems, choice, strict=True)]
        people = sum(one.added_people[option] for one, option in zip(subsystems, choice, strict=True))
        return people, (1 - sequential) * max(*hours, floor) + sequential * sum(hours)

    every = list(map(people_and_time, itertools.product(*(range(len(one.hours)) for one in subsystems))))
    for budget, choice in enumerate(best_options(subsystems, 20, sequential, floor, lambda *_: None).T):
        people, time = people_and_time(choice)
        assert people <= budget
        assert time == pytest.approx(min(time for people, time in every if people <= budget))


def test_one_person_fewer_misses_the_fleet_size():
    answer = crews(Case(), fleet=2)
    assert answer.reached
    assert run(Case(answer.changes))["fleet_size"] == 2
    assert all(name.startswith("crews.") for name in answer.changes)
    assert crews(Case(), people=answer.results["manpower"] - 1).results["fleet_size"] == 3


def test_with_no_target_the_present_people_are_put_to_use():
    base, results = run(Case()), crews(Case()).results
    assert results["manpower"] == base["manpower"]
    assert results["turn_time_days"] < base["turn_time_days"]


def test_an_unreachable_target_names_the_best_and_its_limit():
    answer = crews(Case(), turn_days=30, max_crews=4)
    assert not answer.reached
    assert answer.results["turn_time_days"] == pytest.approx(run(Case(crews=4))["turn_time_days"])
    assert "What limits it: the work on tiles takes" in answer.message
    assert "the fewest are 140" in crews(Case(), people=100).message


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"turn_days": 30, "fleet": 2}, "one target"),
        ({"turn_days": float("nan")}, "above 0"),
        ({"max_crews": 0}, "whole number"),
        ({"hold": "tile"}, "Did you mean tiles"),
        ({"hold": SUBSYSTEMS.keys}, "Every subsystem is held"),
        ({"people": 50_000}, "49,860 more"),
    ],
)
def test_refusals(options, message):
    with pytest.raises(InputError, match=message):
        crews(Case(), **options)


TEAM = like(Case(dry_weight=165_000, missions_per_year=24), "shuttle")


def test_with_a_team_it_finds_the_size_that_plain_runs_find():
    runs = [run(TEAM.replace(team_size=size)) for size in range(1, 61)]
    for days in 40, 70, 400:
        answer = crews(TEAM, turn_days=days, max_team=60)
        best = min((it["manpower"], it["turn_time_days"]) for it in runs if it["turn_time_days"] <= days)
        assert (answer.results["manpower"], answer.results["turn_time_days"]) == best
        assert list(answer.changes) == ["team_size"]
    people = run(TEAM)["manpower"]
    shortest = min(it["turn_time_days"] for it in runs if it["manpower"] <= people)
    assert crews(TEAM, max_team=60).results["turn_time_days"] == shortest
    fewest = min(it["manpower"] for it in runs if it["fleet_size"] <= 4)
    assert crews(TEAM, fleet=4, max_team=60).results["manpower"] == fewest


@pytest.mark.parametrize(
    ("changes", "options", "why"),
    [
        ({}, {"turn_days": 1.5}, "takes at least one workday"),
        ({}, {"turn_days": 10, "max_team": 30}, "at its largest allowed size"),
        ({"crews.tiles": 1}, {"turn_days": 3}, "typed for tiles"),
        ({}, {"people": 10}, "The fewest people"),
    ],
)
def test_with_a_team_a_target_out_of_reach_says_why(changes, options, why):
    answer = crews(TEAM.replace(changes), **options)
    assert not answer.reached
    assert why in answer.message
    assert "The team" in str(answer)


def test_options_of_the_other_staffing_are_refused():
    for case, options in (TEAM, {"hold": "tiles"}), (TEAM, {"max_crews": 3}), (Case(), {"max_team": 30}):
        with pytest.raises(InputError, match="staffing=team"):
            crews(case, **options)
    with pytest.raises(InputError, match="whole number"):
        crews(TEAM, max_team=0)
