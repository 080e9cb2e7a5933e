import re

import pytest

from ram_tui import Case, InputError, run
from ram_tui.model import frozen
from ram_tui.model.inputs.errata import ERRATA
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.machinery.notation import QUANTITIES
from ram_tui.reports.document import Number, Table
from ram_tui.reports.text import to_text
from ram_tui.review.contributions import PART_IN
from ram_tui.review.explain import explain
from ram_tui.review.explain.derivation import derivation_of

DEFAULT = run(Case())


def page(name, changes=None, **options):
    results = DEFAULT if changes is None else run(changes if isinstance(changes, Case) else Case(changes))
    return " ".join(to_text(explain(results, name, **options)).split())


def sources(name, case):
    tables = [part for part in explain(run(case), name).parts if isinstance(part, Table)]
    return {row[0]: row[-1] for table in tables for row in table.rows}


def test_the_equation_has_the_manual_s_number_and_the_values():
    text = page("ground_actions.propulsion_main")
    assert "Equation 17 of the manual: ground_actions = units * ground_hours / ground_mtbm = 3 * 10 / " in text


@pytest.mark.parametrize(
    ("name", "changes", "equation"),
    [
        ("reliability.wing_group", None, 14),
        ("reliability.propulsion_main", None, 15),
        ("spares.wing_group", None, 34),
        ("spares.body_group", None, 35),
        ("unscaled_scheduled_manhours.wing_group", None, 22),
        ("unscaled_scheduled_manhours.wing_group", {"scheduled_method": "percent"}, None),
        ("critical_mtbm.wing_group", None, 10),
        ("critical_mtbm.wing_group", {"specified_reliability.wing_group": 0.99}, None),
        ("unit_actions.wing_group", None, 4),
        ("mtbm.wing_group", {"specified_reliability.wing_group": 0.99}, None),
        ("unit_actions.wing_group", {"specified_reliability.wing_group": 0.99}, None),
    ],
)
def test_the_number_is_that_of_the_branch(name, changes, equation):
    text = page(name, changes)
    assert f"Equation {equation} of the manual" in text if equation else "of the manual" not in text


def test_steps_that_hand_a_value_on_are_passed_over_and_the_branch_is_justified():
    text = page("base_manhours.wing_group")
    assert "base_manhours = 3.545 - 0.000149 * wetted_area" in text
    assert "because base_manhours is not typed; source is aircraft." in text
    assert "source_manhours" not in text


def test_sources():
    case = Case({"crews.wing_group": 2, "base_mtbm.power_apu": 50, "shuttle_mtbm.thermal_control": 9})
    case = case.replace({"base_mtbm.hydraulics": 70, "base_mtbm_origin.hydraulics": "Navy baseline"})
    found = sources("base_mtbm", case)
    assert (found["tiles"], found["thermal_control"], found["power_apu"]) == ("shuttle data", "typed", "typed")
    assert (found["hydraulics"], found["landing_gear"]) == ("Navy baseline", "regression")
    assert (found["avionics_data"], found["manipulator"]) == ("constant", "deleted")
    assert sources("crews", case)["wing_group"] == "typed"
    assert sources("crews", case)["tail_group"] == "default"


def test_a_frozen_table_is_told_from_a_typed_value_and_rests_on_no_reading():
    assert sources("removal_rate", Case())["tanks_lox"] == "regression ?"
    assert sources("removal_rate", Case({"removal_rate.tanks_lox": 0.2}))["tanks_lox"] == "typed"
    assert sources("removal_rate", frozen.freeze(Case(), frozen.TABLES[1]))["tanks_lox"] == "frozen table"


def test_a_floor_that_acts():
    # 0.6566 - 0.1077 * 100 - 0.027 * 1996 + 0.3734 * sqrt(1996.191) = -47.32235
    text = page("instruments_manhours")
    assert "-47.32 is below the floor of 3, so 3 takes its place." in text
    assert sources("base_manhours", Case())["avionics_instruments"] == "floor, not regression"


def test_a_cap_that_fails_as_listed_acts_when_corrected():
    listed, corrected = page("autopilot_removal_rate"), page("autopilot_removal_rate", {"corrected": 1})
    assert "is above the cap of 0.76, but the 1996 program fails to apply it" in listed
    assert "Erratum hanging_caps is not corrected" in listed
    assert "If it is corrected, this number is 0.76." in listed
    assert "so 0.76 takes its place (hanging_caps is corrected)" in corrected
    assert "Erratum hanging_caps is corrected" in corrected


def test_a_floor_that_we_apply_where_the_1996_program_stops():
    text = page("lighting_mtbm", {"dry_weight": 50_000})
    assert "so 2.8 takes its place (without it the subsystem's MTBM is not positive" in text


def test_an_erratum_that_decides_nothing_in_a_step_is_not_named():
    assert "Erratum k_of_n" in page("reliability.power_apu")
    assert "k_of_n" not in page("reliability.wing_group")
    assert "hanging_caps" not in page("gear_removal_rate")


@pytest.mark.parametrize("case", [Case(), Case(dry_weight=165_000, length=122, wing_span=78, orbit_end=70.5)])
def test_every_erratum_that_moves_a_result_is_found_under_it(case):
    results = run(case)
    derivation = derivation_of(results)
    for erratum in ERRATA.keys:
        other = run(case.replace({f"corrected.{erratum}": 1}))
        for name in (name for name, value in results.summary.items() if other[name] != value):
            assert erratum in derivation.beneath(derivation.operand(QUANTITIES[name], None)).errata


def test_the_mark_follows_the_branches_taken():
    assert sources("manhours_per_action.surface_actuators", Case())["base_manhours"] == "regression ?"
    shuttle = Case({"source.surface_actuators": "shuttle"})
    assert "?" not in sources("manhours_per_action.surface_actuators", shuttle)["base_manhours"]
    assert "?" not in page("mission_reliability")


def test_a_reading_gives_the_number_under_its_alternative():
    # 2 * 0.0169 * 70 = 2.366 more than 7.377555
    assert "no sign where we read -0.0169, which nothing confirms. With +0.0169, this number is 9.744 h." in page(
        "controls_manhours"
    )
    assert "where we read -0.22837, supported by the 1992 report." in page("explosives_removal_rate")


def test_a_regression_at_its_cap_under_both_readings_is_not_marked():
    assert sources("off_vehicle_fraction", Case())["landing_gear"] == "cap, not regression"


def test_a_deleted_subsystem():
    document = explain(DEFAULT, "reliability.manipulator")
    assert document.title == "reliability.manipulator = 1"
    assert document.parts[-1].rows[0][1] == Number(0, "active.manipulator")


def test_an_input_is_told_from_the_result_of_the_same_name():
    text = page("shared_weight.wing_group", {"mode": 1, "weight_factor": 2})
    assert "merged_share * given_dry_weight = 0.1 * 10,000" in text


def test_functions_are_put_in_words():
    assert "by Simpson's rule" in page("orbit_integral.wing_group")
    assert "at least k of n units work" in page("reliability.propulsion_main")
    assert "smallest stock that covers Poisson demand" in page("spares.wing_group")


def test_depth_explains_each_computed_operand_once():
    text = page("fleet_size", depth=4)
    assert text.count("Equation 42 of the manual") == 1
    assert "Equation 42" not in page("fleet_size", depth=3)
    assert "This is an input" not in text


def test_a_user_s_text_stays_text():
    text = page("base_mtbm.tiles", {"name.tiles": "\x1b[31m[b]", "base_mtbm.tiles": 3, "base_mtbm_origin": "a\x07b"})
    assert "[b]" in text
    assert text.isprintable()


def test_refusals():
    with pytest.raises(InputError, match="Did you mean fleet_size"):
        explain(DEFAULT, "fleet_sise")
    with pytest.raises(InputError, match="batch"):
        explain(run(Case(dry_weight=[1e4, 2e4])), "fleet_size")


BASES = [{}, {"refit": 1}, {"refit": 1, "staffing": "workload"}, {"staffing": "workload", "shifts": 3}]


@pytest.mark.parametrize("changes", BASES)
def test_turn_time_opens_with_the_subsystems_that_take_longest(changes):
    results = run(Case(dry_weight=165_000, **changes))
    hours = dict(zip(SUBSYSTEMS.keys, results["maintenance_time"], strict=True))
    longest = sorted(hours, key=hours.get, reverse=True)[:5]
    document = explain(results, "turn_time_days")
    [table] = document.opening
    assert [row[1] for row in table.rows] == [Number(hours[key], f"maintenance_time.{key}") for key in longest]
    assert table.rows[0][2] == pytest.approx(
        100 * hours[longest[0]] / (sum(hours.values()) + results["inspection_time"])
    )
    assert sum(row[2] for row in (*table.rows, *table.totals)) == pytest.approx(100)
    text = to_text(document)
    assert text.index(table.rows[0][0]) < text.index("work_days + integration_days + pad_days")


def test_shares_of_reliability_are_those_of_the_failure_rate():
    [table] = explain(DEFAULT, "mission_reliability").opening
    name, _, share = table.rows[0]
    assert name == "Body"
    assert DEFAULT["mission_reliability"] ** (share / 100) == pytest.approx(DEFAULT["reliability.body_group"])


def test_every_total_opens_with_its_parts_and_nothing_else_does():
    totals = [name for name in QUANTITIES if re.match("(total|vehicle)_(?!group_|share|cost)", name)]
    for name in [*totals, *DEFAULT.summary, *PART_IN, "schedule_fleet_size.avg_2_shift"]:
        assert explain(DEFAULT, name).opening, name
    for name in ("dry_weight", "manhours", "manhours.tiles", "schedule_fleet_size", "tank_manpower"):
        assert not explain(DEFAULT, name).opening, name


def test_the_refit_and_the_staffing_are_given_as_reasons():
    assert "the refit is on" in page("base_mtbm.wing_group", {"refit": 1})
    assert "staffing is workload" in page("crews.tiles", {"staffing": "workload"})


def test_a_year_takes_no_thousands_mark():
    assert "Technology year = 2025 " in page("technology_year", {"technology_year": 2025})
    assert "2,025" not in page("technology_factor.tiles", {"technology_year": 2025})


def test_the_formulas_of_a_team_are_not_credited_to_the_manual():
    for staffing, credited in (("assigned", True), ("team", False)):
        text = to_text(explain(run(Case(staffing=staffing)), "missions_per_vehicle"))
        assert ("Equation 40 of the manual" in text) == credited
