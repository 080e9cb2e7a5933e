import pytest

from ram_tui import Case, InputError, run
from ram_tui.model.inputs.wbs import AVIONICS, SUBSYSTEMS
from ram_tui.model.rebalancing import rebalanced, usual_share
from tests.support.subsystems import without_subsystems


def test_the_others_take_over_the_weight_in_proportion():
    """The shuttle's shares: 10% wing, 13.3% tiles and 27.7% body."""
    results = run(without_subsystems(Case(dry_weight=100_000), ["wing_group", "tiles"]))
    assert (results["active.wing_group"], results["active.tiles"]) == (0, 0)
    assert results["weight.body_group"] == pytest.approx(27_700 / (1 - 0.1 - 0.133))
    assert results["total_weight"] == pytest.approx(100_000)


@pytest.mark.parametrize("distribution", ["large", "shuttle", "small", "aircraft"])
@pytest.mark.parametrize("refit", [0, 1])
def test_every_distribution_still_sums_to_one(distribution, refit):
    case = Case(dry_weight=60_000, weight_distribution=distribution, refit=refit)
    results = run(without_subsystems(case, ["landing_gear"]))
    assert results["weight_share"].sum() == pytest.approx(1)
    assert results["active"].sum() == run(case)["active"].sum() - 1


def test_deleting_aggregated_avionics_deletes_all_six():
    case = without_subsystems(Case(aggregate_avionics=1), AVIONICS[:1])
    assert run(case)["weight.body_group"] == pytest.approx(2770 / (1 - 0.041))
    assert not any(run(case.replace(aggregate_avionics=0))[f"active.{key}"] for key in AVIONICS)


def test_restoring_undoes_deleting():
    without = without_subsystems(Case(), ["tiles"])
    again = rebalanced(without, {"tiles": usual_share(without, "tiles")})
    assert run(again)["weight_share"] == pytest.approx(run(Case())["weight_share"])


def test_deleting_what_is_not_there_changes_nothing():
    assert without_subsystems(Case(), []) == without_subsystems(Case(), ["parachutes"]) == Case()


def test_in_mode_1_the_vehicle_gets_lighter():
    assert run(Case(mode=1, active={"tiles": 0}))["dry_weight"] == pytest.approx(10_000 - 1330)


@pytest.mark.parametrize(("keys", "words"), [(SUBSYSTEMS.keys, "no other subsystem"), (["tile"], "Did you mean tiles")])
def test_what_cannot_be_done_is_refused(keys, words):
    with pytest.raises(InputError, match=words):
        without_subsystems(Case(), keys)
