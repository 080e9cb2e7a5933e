"""The equations that 1996 kept from 1992 come back from a least-squares fit to the report's data.

Each fit takes its terms from the model's own declaration, so it checks the data, the form and the coefficients.
"""

import numpy as np
import pytest
from scipy.linalg import lstsq

from ram_tui import Case, run
from ram_tui.model.inputs.fields import SECONDARY
from ram_tui.model.inputs.wbs import AVIONICS
from ram_tui.model.machinery.evaluation import Evaluation
from ram_tui.model.machinery.notation import QUANTITIES
from ram_tui.model.records.aircraft import AIRCRAFT


def column(name):
    """A design variable, or an observed value such as `mtbm 23`, by aircraft."""
    table, _, key = name.rpartition(" ")
    rows = {name: getattr(aircraft, table or "design") for name, aircraft in AIRCRAFT.items()}
    return {name: row[key] for name, row in rows.items() if key in row}


def batch(names):
    """Every input that these equations take. The propulsion system stands for all engines, as it did in 1992."""

    def values(variable):
        return np.array([AIRCRAFT[name].design.get(variable, 1) for name in names], dtype=float)

    return Case(
        {field.name: values(field.name) for field in SECONDARY},
        mode=2,
        dry_weight=values("dry_weight"),
        length=values("length_plus_span") / 2,
        wing_span=values("length_plus_span") / 2,
        active=1,
        held_dry_weight=values("dry_weight"),
        weight={**dict.fromkeys(AVIONICS, values("avionics_weight") / 6), "propulsion_mps": values("engine_weight")},
    )


def assert_refits(equation, observed, within=2e-3):
    line, at = QUANTITIES[equation].line, Evaluation(batch(observed))
    terms = np.column_stack([np.ones(len(observed)), *(at(term.driver) for term in line.terms)])
    scale = np.abs(terms).max(axis=0)
    fitted = lstsq(terms / scale, list(observed.values()))[0] / scale
    # The listing rounds some coefficients to three digits.
    assert [line.intercept, *(term.coefficient for term in line.terms)] == pytest.approx(fitted.tolist(), rel=within)


@pytest.mark.parametrize(
    ("equation", "observed", "needs", "left_out", "count"),
    [
        ("mps_engine_mtbm", "mtbm 23", ["engine_weight"], [], 20),
        ("mps_engine_manhours", "manhours 23", ["engine_weight"], [], 20),
        ("general_avionics_manhours", "manhours 51-72", ["avionics_weight", "avionics_types"], [], 17),
        ("apu_aircraft_weight", "apu_weight", [], [], 15),
        ("electrical_aircraft_weight", "electrical_weight", [], [], 21),
        ("controls_aircraft_weight", "controls_weight", [], [], 22),
        ("general_avionics_aircraft_weight", "avionics_weight", [], [], 18),
        ("estimated_fuselage_area", "fuselage_area", [], [], 35),
        ("estimated_kva", "kva", [], [], 35),
        ("estimated_wheels", "wheels", [], ["C-5A"], 34),
        ("estimated_avionics_systems", "avionics_systems", [], ["B-52G", "E-2C"], 33),
    ],
)
def test_appendices_g_and_h_give_the_equation(equation, observed, needs, left_out, count):
    known = {
        name: value
        for name, value in column(observed).items()
        if name not in left_out and all(each in AIRCRAFT[name].design for each in needs)
    }
    assert len(known) == count
    assert_refits(equation, known)


def test_the_removal_rates_of_explosive_devices_give_their_equation():
    # The F-15D is not in appendix G, so the F-15C's area stands for it.
    rates = {"C-5A": 0.192, "C-130E": 0.707, "C-141B": 0.128, "F-15C": 0.911, "F-111A": 0.421, "T-38A": 0.968}
    assert_refits("explosives_removal_rate", rates)


def test_the_crew_sizes_of_recovery_systems_give_their_equation():
    crews = {"A-7D": 1.76, "F-4E": 1.88, "F-15C": 2.0, "F-16A": 2.17}
    crews |= {"C-130E": 2.02, "KC-135A": 2.03, "C-141B": 2.12, "C-5A": 2.42}
    assert_refits("recovery_crew", crews)


def test_the_avionics_mtbm_does_not_come_back():
    """The report fitted another weight for each system than the one that its program uses."""
    known = {name: value for name, value in column("mtbm 51-72").items() if "avionics_weight" in AIRCRAFT[name].design}
    del known["E-3A"]
    with pytest.raises(AssertionError):
        assert_refits("general_avionics_mtbm", known)


@pytest.mark.parametrize(
    ("equation", "observed", "within"),
    [
        *(
            (f"{part}_aircraft_weight", f"{part}_weight", 0.04)
            for part in ("wing", "tail", "gear", "engine", "hydraulic")
        ),
        ("air_conditioning_aircraft_weight", "ecs_weight", 0.04),
        ("estimated_wetted_area", "wetted_area", 0.03),
        ("estimated_control_surfaces", "control_surfaces", 0.03),
        ("estimated_cooling", "cooling", 0.03),
    ],
)
def test_other_equations_nearly_come_back(equation, observed, within):
    assert_refits(equation, column(observed), within)


def test_the_avionics_share_off_the_vehicle_nearly_comes_back():
    needs = {"avionics_weight", "avionics_types"}
    known = {
        name: it for name, it in column("off_vehicle_fraction 51-72").items() if needs <= set(AIRCRAFT[name].design)
    }
    assert len(known) == 15
    assert_refits("general_avionics_off_vehicle", known, 0.02)


def test_the_engine_equation_of_1992_gives_tables_22_and_23():
    """Two years of 1.1% growth lie between the records and the validation."""
    mtbm = Evaluation(batch(["F-16A", "C-141B"]))(QUANTITIES["mps_engine_mtbm"])
    assert mtbm * 1.011**2 == pytest.approx([19.2, 9.6], abs=0.05)


def test_the_kept_equations_give_the_reports_sample_run():
    """9,000 lb, and 100 ft of length and span. The 1992 program computed in single precision."""
    results = run(Case(dry_weight=9000, length=70, wing_span=30))
    printed = {"wetted_area": 1996.191, "fuselage_volume": 1185.183, "kva": 24.12491, "cooling": 86.46997}
    printed |= {"abort_rate.wing_group": 0.01831055, "abort_rate.landing_gear": 0.04266358}
    printed["aircraft_scheduled_share"] = 77.19669 / (222.2046 - 77.19669)
    assert {name: results[name] for name in printed} == pytest.approx(printed, rel=1e-5)
