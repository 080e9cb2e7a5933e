"""A kind of vehicle is a set of ordinary inputs."""

import json
import shlex

import pytest
from pytest import approx

from ram_tui import Case, InputError, estimate, load, of_kind, run, save
from ram_tui.cli import main
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.kinds import CABIN, KINDS, kind_of, share_when_added
from ram_tui.model.rebalancing import rebalanced
from tests.support.legacy_files import ROOT


def subsystems(case):
    return {key for key in SUBSYSTEMS.keys if run(case)[f"active.{key}"]}


@pytest.mark.parametrize("kind", KINDS)
def test_a_kind_shares_out_the_whole_weight_and_is_saved_as_ordinary_inputs(kind, tmp_path):
    case = of_kind(kind, Case(dry_weight=50_000))
    assert run(case)["total_weight"] == approx(50_000)
    assert kind_of(run(case)) == kind
    assert estimate(case).warnings == ()
    save(case, tmp_path / "a.toml")
    assert load(tmp_path / "a.toml") == Case(case.changes()) == case


def test_what_each_kind_has():
    booster, capsule, spaceplane = (subsystems(of_kind(kind)) for kind in ("booster", "capsule", "spaceplane"))
    assert booster.isdisjoint({"wing_group", "tiles", *CABIN})
    assert {"propulsion_main", "tanks_lox", "landing_gear"} <= booster
    assert {"tiles", "parachutes", "life_support"} <= capsule - {"wing_group", "landing_gear"} == capsule
    assert {"tiles", "wing_group"} <= spaceplane
    assert "propulsion_main" not in capsule | spaceplane
    assert [60 * of_kind(kind)["mission_end"] for kind in ("booster", "suborbital")] == approx([10, 10])


@pytest.mark.parametrize("first", ["capsule", "suborbital"])
@pytest.mark.parametrize("second", KINDS)
def test_a_kind_leaves_nothing_of_the_one_before(first, second):
    assert of_kind(second, of_kind(first)) == of_kind(second)


@pytest.mark.parametrize("kind", KINDS)
def test_any_subsystem_can_be_added_to_any_kind(kind):
    case = of_kind(kind).replace(refit=1)
    for key in set(SUBSYSTEMS.keys) - subsystems(case):
        results = run(rebalanced(case, {key: share_when_added(key)}))
        assert (results[f"actions.{key}"] > 0, results["total_weight"]) == (True, approx(10_000))


def test_a_case_with_its_own_weights_keeps_their_sum_and_is_told():
    weighed = Case({"weight.body_group": 90_000}, mode=1)
    with pytest.warns(UserWarning, match="replace the subsystem weights"):
        case = of_kind("booster", weighed)
    assert (case["mode"], run(case)["dry_weight"]) == (0, run(weighed)["dry_weight"])


def test_an_unknown_kind_is_refused_with_the_nearest():
    with pytest.raises(InputError, match="Did you mean booster"):
        of_kind("Boster")


@pytest.mark.parametrize(
    "command",
    [
        "run",
        "estimate",
        "explain manpower",
        "sweep --vary shifts=1,2",
        "solve --vary pad_days --target turn_time_days=400",
        "simulate --like shuttle --years 1 --replications 2 --trials none",
    ],
)
def test_the_flag_comes_before_set_wherever_that_works(command, tmp_path, capsys):
    save(of_kind("capsule").replace(mission_length=30), tmp_path / "NO_NAME.toml")
    printed = []
    for case in (["--set", "mission_length=30", "--kind", "CAPSULE"], [str(tmp_path / "NO_NAME.toml")]):
        name, *flags = shlex.split(command)
        assert main([name, *case, *flags, "--format", "json"]) == 0
        printed.append(json.loads(capsys.readouterr().out))
    assert printed[0] == printed[1]


def test_the_reference_says_where_each_kind_comes_from():
    page = (ROOT / "docs" / "reference" / "estimate.md").read_text("utf-8")
    for name, kind in KINDS.items():
        assert f"| `{name}` | " in page
        assert kind.source in page
