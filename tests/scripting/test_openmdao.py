import math
import warnings

import numpy as np
import openmdao.api as om
import pytest
from openmdao.utils.assert_utils import assert_check_partials
from openmdao.utils.units import valid_units
from pytest import approx

from ram_tui import Case, InputError, run
from ram_tui.model import derivatives, frozen
from ram_tui.model.driver import PUBLIC
from ram_tui.model.equations.parametric import SUMMARY
from ram_tui.model.inputs.fields import FIELDS
from ram_tui.openmdao import UNITS, RamComponent, _units

KG = 0.45359237
VEHICLE = Case(refit=1, dry_weight=165_000)
SMOOTH = ["mission_reliability", "total_manhours", "turn_time_days", "missions_per_vehicle", "mtbm.tiles"]

pytestmark = pytest.mark.filterwarnings("error::openmdao.api.OpenMDAOWarning")


def problem_of(inputs, results=SMOOTH, case=VEHICLE, **setup):
    problem = om.Problem()
    problem.model.add_subsystem("ram", RamComponent(case=case, inputs=inputs, results=results), promotes=["*"])
    problem.setup(**setup)
    problem.run_model()
    return problem


def slope(problem, result, name):
    return problem.compute_totals(result, name, return_format="array").item()


def optimised(result, objective, limit=None):
    """SLSQP moves a mass in kilograms, which is connected to the dry weight."""
    problem = om.Problem()
    model = problem.model
    model.add_subsystem("sizing", om.IndepVarComp("mass", 165_000 * KG, units="kg"))
    model.add_subsystem("ram", RamComponent(case=VEHICLE, inputs=["dry_weight"], results=[result]))
    model.add_subsystem("goal", om.ExecComp(f"cost = {objective}", mass={"units": "kg"}, hours={"units": "h"}))
    model.connect("sizing.mass", ["ram.dry_weight", "goal.mass"])
    model.connect(f"ram.{result}", "goal.hours")
    model.add_design_var("sizing.mass", lower=2_000, upper=200_000, ref=10_000)
    model.add_objective("goal.cost")
    if limit:
        model.add_constraint(f"ram.{result}", upper=limit, ref=limit)
    problem.driver = om.ScipyOptimizeDriver(optimizer="SLSQP", tol=1e-13, disp=False)
    problem.setup()
    assert problem.run_driver().success
    assert_check_partials(problem.check_partials(out_stream=None, includes="ram"), atol=0, rtol=1e-6)
    return problem


# SciPy 1.15's optimiser remarks on its own rounding at a bound.
@pytest.mark.filterwarnings("ignore:Values in x were outside bounds")
def test_an_optimiser_finds_a_derived_optimum_with_the_weight_in_kilograms(tmp_path):
    # On the refit the wing's MTBM is a power of the weight: h = H (m / M)^-b. So H / h + (m / M)^-b / 4, a failure rate
    # plus a price for being light, is least where its two terms are equal, at m = M 4^(-1 / 2b). It is 1 there.
    mtbm, at_twice_the_weight = run(VEHICLE.replace(dry_weight=[165_000, 330_000]))["base_mtbm.wing_group"]
    power = math.log2(mtbm / at_twice_the_weight)
    problem = optimised("base_mtbm:wing_group", f"{mtbm} / hours + (mass / {165_000 * KG}) ** -{power} / 4")
    best = 165_000 * 4 ** (-1 / (2 * power))
    assert problem.get_val("sizing.mass") == approx(best * KG, rel=1e-5)
    assert problem.get_val("goal.cost") == approx(1)
    assert problem.model.ram.to_case()["dry_weight"] == approx(best, rel=1e-5)
    assert list(tmp_path.iterdir()) == []


def test_an_optimiser_finds_the_heaviest_vehicle_within_a_budget_of_manhours():
    budget = run(VEHICLE.replace(dry_weight=50_000 / KG))["total_manhours"]
    problem = optimised("total_manhours", "-mass / 10000 + 0 * hours", budget)
    assert problem.get_val("sizing.mass") == approx(50_000, rel=1e-8)


def test_check_partials_agrees_for_many_inputs_and_one_batch_gives_them_all(monkeypatch):
    inputs = ["mtbm_factor:tiles", "dry_weight", "technology_year", "launch_factor", "mtbm_factor", "shifts"]
    inputs += ["integration_days", "weibull_shape", "crews.tiles", "abort_rate.electrical", "orbit_hours.tiles"]
    problem = problem_of(inputs)
    warnings.simplefilter("ignore", om.DerivativesWarning)  # OpenMDAO remarks on the slopes that are 0.
    assert_check_partials(problem.check_partials(out_stream=None), atol=1e-7, rtol=1e-5)
    batches, survey = [], derivatives.survey
    monkeypatch.setattr(derivatives, "survey", lambda *given: batches.append(given) or survey(*given))
    assert slope(problem, "turn_time_days", "integration_days") == approx(1)
    assert len(batches) == 1
    assert slope(problem, "mtbm:tiles", "mtbm_factor") == 0
    assert slope(problem, "mtbm:tiles", "mtbm_factor:tiles") == approx(run(VEHICLE)["mtbm.tiles"])


@pytest.mark.parametrize("shifts", [1, 2, 3])
def test_a_derivative_is_right_at_the_ends_of_a_range(shifts):
    # Turn time is a day on the pad, and work divided by the shifts.
    problem = problem_of(["shifts"], case=VEHICLE.replace(shifts=shifts))
    work = problem.get_val("turn_time_days").item() - 1
    assert slope(problem, "turn_time_days", "shifts") == approx(-work / shifts, rel=1e-8)


def test_a_step_is_warned_of_and_gives_no_spike():
    # The fleet grows by one where the missions pass 0.01 of a vehicle's.
    edge = 3.01 * run(VEHICLE)["missions_per_vehicle"]
    problem = problem_of(["missions_per_year"], ["fleet_size"])
    with pytest.warns(om.OpenMDAOWarning, match="move in steps.*fleet_size"):
        slope(problem, "fleet_size", "missions_per_year")
    fleets = set()
    for share in (-1.5, -0.5, 0, 0.5, 1.5):
        problem.set_val("missions_per_year", edge * (1 + share * derivatives.STEP))
        problem.run_model()
        fleets.add(problem.get_val("fleet_size").item())
        assert slope(problem, "fleet_size", "missions_per_year") == 0
    assert fleets == {3, 4}


@pytest.mark.parametrize("staffing", ["assigned", "workload"])
def test_the_results_said_to_move_in_steps_are_those_that_do(staffing):
    case = VEHICLE.replace(staffing=staffing)
    for name, values in run(case.replace(dry_weight=np.geomspace(5e3, 1e6, 4_000))).summary.items():
        moves = np.abs(np.diff(values))
        jumps = (moves[1:-1] > 3 * np.maximum(moves[:-2], moves[2:])).any()
        assert jumps == derivatives.in_steps(case, ["dry_weight"], name), name


def test_the_1996_equations_and_frozen_tables_are_warned_of():
    problem = problem_of(["dry_weight"], case=Case())
    with pytest.warns(om.OpenMDAOWarning, match="refit=1"):
        slope(problem, "total_manhours", "dry_weight")
    with pytest.warns(om.OpenMDAOWarning, match="frozen"):
        problem_of(["dry_weight"], case=frozen.freeze(Case(), frozen.TABLES[2]))
    with pytest.warns(om.OpenMDAOWarning, match="count as typed"):
        problem_of(["specified_reliability.tiles"])


def test_variables_carry_units():
    assert all(valid_units(unit) for unit in UNITS.values() if unit)
    assert {_units(name) for name in (*FIELDS, *(quantity.name for quantity in PUBLIC))} <= set(UNITS.values())
    problem = problem_of(["length", "pad_days", "cooling"], SUMMARY, Case(mode=2))
    problem.set_val("length", 30.48, units="m")
    problem.set_val("pad_days", 48, units="h")
    problem.run_model()
    expected = run(Case(mode=2, length=100, pad_days=2, cooling=run(Case(mode=2))["cooling"]))
    assert {name: problem.get_val(name).item() for name in SUMMARY} == approx(expected.summary)
    assert problem.get_val("turn_time_days", units="h") == approx(24 * expected["turn_time_days"])
    assert problem.get_val("cooling", units="W") == approx(293.07 * expected["cooling"], rel=1e-4)
    assert _units("shuttle_mtbm.landing_gear") is None  # It is in missions.


def test_counts_and_choices_are_discrete_inputs():
    problem = problem_of(["main_engines", "weight_distribution", "dry_weight"])
    problem.set_val("main_engines", 7)
    problem.set_val("weight_distribution", "large")
    problem.run_model()
    changed = VEHICLE.replace(main_engines=7, weight_distribution="large")
    assert problem.model.ram.to_case() == changed
    assert problem.get_val("total_manhours") == approx(run(changed)["total_manhours"])
    assert slope(problem, "total_manhours", "dry_weight") == approx(
        np.diff(run(changed.replace(dry_weight=[164_999.5, 165_000.5]))["total_manhours"]).item(), rel=1e-6
    )


def test_a_complex_step_passes_through():
    problem = om.Problem()
    problem.model.add_subsystem("ram", RamComponent(case=VEHICLE, inputs="pad_days", results="turn_time_days"))
    problem.model.approx_totals(method="cs")
    problem.setup(force_alloc_complex=True)
    problem.run_model()
    assert slope(problem, "ram.turn_time_days", "ram.pad_days") == approx(1)


@pytest.mark.parametrize(("name", "value"), [("dry_weight", -5), ("dry_weight", math.nan), ("orbit_end", 500)])
def test_a_point_without_an_answer_is_an_analysis_error(name, value):
    problem = problem_of([name])
    problem.set_val(name, value)
    with pytest.raises(om.AnalysisError, match=name):
        problem.run_model()


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"inputs": ["dry_wieght"]}, "Did you mean dry_weight"),
        ({"inputs": []}, "at least one"),
        ({"inputs": ["weight"]}, "name one subsystem"),
        ({"results": ["spares"]}, "has a value for each subsystem"),
        ({"results": ["dry_weight"]}, "both the inputs and the results"),
        ({"case": "ORBITER.DAT"}, r"load\(path\)"),
        ({"case": Case(length=[1, 2])}, "not from a batch"),
        ({"case": Case(mode=1, weight=100)}, "sum of the subsystem weights"),
    ],
)
def test_refusals(options, words):
    with pytest.raises(InputError, match=words):
        problem_of(**{"inputs": ["dry_weight"], **options})


@pytest.mark.parametrize(("value", "unit"), [(90, "percent"), (0.9, None), (0.9, "unitless")])
def test_a_percentage_that_is_connected_to_a_ratio_is_converted(value, unit):
    warnings.simplefilter("ignore", om.UnitsWarning)  # OpenMDAO remarks that the input has no units.
    problem = om.Problem()
    problem.model.add_subsystem("goal", om.IndepVarComp("fill", value, units=unit))
    problem.model.add_subsystem("ram", RamComponent(case=VEHICLE, inputs=["fill_rate"], results="mission_reliability"))
    problem.model.connect("goal.fill", "ram.fill_rate")
    problem.setup()
    problem.run_model()
    assert problem.model.ram.to_case()["fill_rate"] == approx(0.9)
    assert problem.get_val("ram.mission_reliability", units="percent") == approx(
        100 * run(VEHICLE)["mission_reliability"]
    )


def test_a_slope_is_in_the_unit_of_the_source():
    warnings.simplefilter("ignore", om.UnitsWarning)
    slopes = []
    for value, unit in ((150, "percent"), (1.5, None)):
        problem = om.Problem()
        problem.model.add_subsystem("goal", om.IndepVarComp("factor", value, units=unit))
        problem.model.add_subsystem("ram", RamComponent(case=VEHICLE, inputs=["mtbm_factor"], results="total_manhours"))
        problem.model.connect("goal.factor", "ram.mtbm_factor")
        problem.setup()
        problem.run_model()
        slopes.append(problem.compute_totals("ram.total_manhours", "goal.factor", return_format="array").item())
    assert slopes[1] == approx(100 * slopes[0])
    assert slopes[1] < 0


@pytest.mark.parametrize(("value", "unit"), [(0.9, None), (90, "percent")])
def test_a_ratio_may_share_its_promoted_name_with_an_input_that_has_no_units(value, unit):
    warnings.simplefilter("ignore", om.UnitsWarning)
    problem = om.Problem()
    problem.model.add_subsystem("ram", RamComponent(case=VEHICLE, inputs=["fill_rate"]), promotes=["*"])
    problem.model.add_subsystem("twice", om.ExecComp("y = 2 * fill_rate", fill_rate=0.95), promotes=["*"])
    if unit:
        problem.model.set_input_defaults("fill_rate", value, units=unit)
    problem.setup()
    problem.set_val("fill_rate", value)
    problem.run_model()
    assert problem.model.ram.to_case()["fill_rate"] == approx(0.9)


def test_a_count_may_be_an_array_of_one_and_to_case_follows_set_val():
    problem = problem_of(["main_engines", "dry_weight"])
    problem.set_val("main_engines", np.array([5]))
    problem.set_val("dry_weight", 50_000, units="kg")
    case = problem.model.ram.to_case()
    assert (case["main_engines"], case["dry_weight"]) == (5, approx(50_000 / KG))
    problem.run_model()
    assert problem.get_val("total_manhours") == approx(run(case)["total_manhours"])
    problem.set_val("main_engines", np.array([4, 5]))
    with pytest.raises(om.AnalysisError, match="takes one value"):
        problem.run_model()


@pytest.mark.parametrize("minutes", [10, 90, 14_400])
@pytest.mark.parametrize("case", [VEHICLE, VEHICLE.replace(orbit_start=2, orbit_end=69)])
def test_mission_length_is_an_input_with_slopes(case, minutes):
    problem = problem_of(["mission_length"], case=case)
    problem.set_val("mission_length", minutes, units="min")
    problem.run_model()
    hours = minutes / 60
    assert problem.model.ram.to_case()["orbit_end"] == approx(case.replace(mission_length=hours)["orbit_end"])
    around = run(case.replace(mission_length=[hours * 0.9999, hours * 1.0001]))
    for result in ("mission_reliability", "total_manhours", "missions_per_vehicle"):
        assert slope(problem, result, "mission_length") == approx(np.diff(around[result]) / (0.0002 * hours), rel=1e-4)


def test_a_long_reentry_is_warned_of_once():
    problem = problem_of(["mission_end"])
    problem.set_val("mission_end", 240)
    with pytest.warns(om.OpenMDAOWarning, match="mission_length"):
        problem.run_model()
    problem.run_model()
