import pytest

from ram_tui import Case, InputError, like, run, sensitivity


@pytest.fixture(scope="module")
def turn():
    return sensitivity(Case(), "turn_time_days")


def test_swings_and_changes_equal_plain_runs(turn):
    one_of_each_field = {swing.name.partition(".")[0]: swing for swing in reversed(turn.swings)}
    assert {"dry_weight", "base_mtbm", "repair_crew_size", "orbit_hours", "weight_share"} < set(one_of_each_field)
    for name, _, high, _, at_high in one_of_each_field.values():
        assert at_high == pytest.approx(run(Case({name: high}))["turn_time_days"], rel=1e-9), name
    for name, value, result in turn.changes[:12]:
        assert result == pytest.approx(run(Case({name: value}))["turn_time_days"], rel=1e-9), name


def test_the_steps_are_as_documented(turn):
    swings = {swing.name: swing for swing in turn.swings}
    assert swings["pad_days"][1:] == pytest.approx((0.9, 1.1, turn.base - 0.1, turn.base + 0.1))
    assert swings["technology_year"][1:3] == (1991, 2001)
    # The reentry is from 71 to 72 h.
    assert swings["mission_end"][1:3] == pytest.approx((71.9, 72.1))
    assert swings["orbit_end"][1:3] == pytest.approx((70.9, 71.1))
    assert swings["mission_length"][1:3] == pytest.approx((64.8, 79.2))
    assert ("shifts", 2, pytest.approx((turn.base - 1) / 2 + 1)) in turn.changes


def test_the_widest_swing_comes_first(turn):
    widths = [max(*swing[3:], turn.base) - min(*swing[3:], turn.base) for swing in turn.swings]
    assert widths == pytest.approx(sorted(widths, reverse=True), rel=1e-6)


def test_what_could_not_be_moved_is_reported(turn):
    report = " ".join(str(turn).split())
    assert "at 0 were not moved: integration_days" in report
    assert "Main engines: number of units set" in report
    assert "Name to type: units.propulsion_main." in report
    assert not any(swing.name.endswith(".manipulator") for swing in turn.swings)


def test_in_mode_1_the_weight_factor_takes_the_place_of_the_dry_weight():
    swings = {swing.name: swing for swing in sensitivity(Case(mode=1, weight=500), "dry_weight").swings}
    assert "dry_weight" not in swings
    assert swings["weight_factor"].at_high / swings["weight_factor"].at_low == pytest.approx(1.1 / 0.9)


@pytest.mark.parametrize("options", [{"percent": 0}, {"percent": float("nan")}, {"top": -1}, {"result": "spares"}])
def test_refusals(options):
    with pytest.raises(InputError):
        sensitivity(Case(), **options)


def test_with_a_team_its_size_is_moved_and_only_typed_crews_are():
    case = like(Case(dry_weight=165_000), "shuttle").replace({"crews.tiles": 3})
    study = sensitivity(case, "turn_time_days")
    assert study.swings[0].name == "team_size"
    moved = set(study.to_frame()["input"])
    assert {name for name in moved if name.startswith("crews.")} == {"crews.tiles"}
    assert not moved & {"staffing", "aircraft_schedule", "uncertain_growth"}


def test_a_move_without_an_answer_is_halved():
    # The orbit starts at 1 h, so 10% more would end the boost after that.
    swings = {swing.name: swing for swing in sensitivity(Case(boost_end=0.96)).swings}
    assert swings["boost_end"].high == pytest.approx(0.96 + 0.096 / 4)


@pytest.mark.parametrize("way", ["aircraft", "shuttle"])
def test_a_tiny_move_gives_a_tiny_swing(way):
    """It would not if typing an input switched the model to another equation."""
    study = sensitivity(like(Case(), way), "turn_time_days", percent=0.001)
    assert study.swings[0][3:] == pytest.approx((study.base, study.base), rel=1e-3)
