"""The errata's entries: that they are complete, that their evidence is so, and that their effects are measured."""

from statistics import median

import numpy as np
import pytest
from pytest import approx

from ram_tui import Case, InputError, run
from ram_tui.model import frozen
from ram_tui.model.inputs.errata import ERRATA
from ram_tui.model.machinery.evaluation import Evaluation
from ram_tui.model.machinery.expressions import Constant
from ram_tui.model.machinery.notation import QUANTITIES
from ram_tui.model.records.aircraft import AIRCRAFT
from ram_tui.model.regressions import drivers
from ram_tui.reports.document import Number, Table
from ram_tui.review import errata
from ram_tui.review.errata_entries import ENTRIES, find, has_switch, title
from ram_tui.review.extrapolation import ENGINE_COEFFICIENT, LOST_EQUATIONS

ORBITER = Case(dry_weight=165_000, length=122, wing_span=78)


def test_every_switch_and_every_lost_has_an_entry():
    assert {name for name in ENTRIES if has_switch(name)} == set(ERRATA.keys)
    assert LOST_EQUATIONS.keys() <= ENTRIES.keys() - set(ERRATA.keys)
    assert all(map(title, ENTRIES))


@pytest.mark.parametrize("name", [name for name, entry in ENTRIES.items() if entry.example])
def test_an_entrys_example_shows_it(name):
    assert errata.effect(run(Case(ENTRIES[name].example)), name).size > 1e-4


def on_aircraft(regression, needs, observed, code, *corrections, share_of_span=1.0):
    """A regression without its limits for each 1992 aircraft that has these data, and what was observed."""
    case, pairs = Case({f"corrected.{name}": 1 for name in corrections}), []
    for aircraft in AIRCRAFT.values():
        design = aircraft.design
        if set(needs.split()) <= design.keys() and (code is None or code in getattr(aircraft, observed)):
            known = {QUANTITIES[name]: Constant(value) for name, value in design.items() if name in QUANTITIES}
            known[drivers.length] = Constant(share_of_span * design["length_plus_span"])
            value = Evaluation(case, known)(QUANTITIES[regression].line)
            pairs.append((float(value), getattr(aircraft, observed).get(code, np.nan)))
    return np.array(pairs).T


def spans(values, low, high):
    return (min(values), max(values)) == approx((low, high), rel=0.04)


def test_the_evidence_on_personnel_manhours():
    listed, observed = on_aircraft("utilities_manhours", "wetted_area", "manhours", "49/96")
    mended, _ = on_aircraft("utilities_manhours", "wetted_area", "manhours", "49/96", "personnel_manhours")
    assert spans(listed, 4000, 190_000)
    assert spans(observed, 3.4, 13.8)
    assert spans(mended, 3.4, 7.1)
    weights = (listed - mended) / (0.6047 - 0.00006047)
    assert max(mended + 9 * 0.00006047 * weights) == approx(180, rel=0.01)
    assert min(mended - 0.9 * 0.00006047 * weights) < 0


def test_the_evidence_on_length():
    with_sum, observed = on_aircraft("compartment_mtbm", "fuselage_volume", "mtbm", "12")
    shorter, _ = on_aircraft("compartment_mtbm", "fuselage_volume", "mtbm", "12", share_of_span=0.7)
    assert median(with_sum / observed) == approx(1.08, abs=0.005)
    assert (sum(shorter < 0), len(shorter)) == (22, 25)


def test_the_evidence_on_the_launch_factor_and_the_wheels():
    hydraulics, weight = ("hydraulic_mtbm", "control_surfaces", "mtbm", "45"), "launch_factor_for_weight"
    listed, observed = on_aircraft(*hydraulics)
    assert min(listed) > 900
    assert spans(observed, 4.7, 183)
    assert [round(median(values)) for values in on_aircraft(*hydraulics, weight)] == [14, 27]
    gear = ("gear_off_vehicle", "wheels", "off_vehicle_fraction", "13")
    assert spans(on_aircraft(*gear, weight)[0], 1.8, 29)
    assert min(on_aircraft(*gear, "gear_wheels_root")[0]) > 0.59
    mended, observed = on_aircraft(*gear, weight, "gear_wheels_root")
    assert spans(mended, 0.07, 1.2)
    assert spans(observed, 0.13, 0.54)


def test_the_evidence_on_the_avionics():
    instruments = ("instruments_manhours", "kva", "manhours", "51-72")
    assert max(on_aircraft(*instruments)[0]) < 0
    assert spans(on_aircraft(*instruments, "instruments_year")[0], 2.6, 8.9)
    hours, observed = on_aircraft("hf_radio_manhours", "avionics_types", "manhours", "51-72")
    assert median(hours) == approx(3000, rel=0.02)
    assert spans(observed, 4.6, 13.8)
    assert spans(on_aircraft("hf_radio_removal_rate", "cooling avionics_weight", "mtbm", None)[0], 270, 13_000)


def test_the_evidence_on_the_engines():
    rows = [
        (it.design["dry_weight"], it.design["main_engines"], it.design["engine_weight"], it.mtbm["23"])
        for it in AIRCRAFT.values()
        if {"engine_weight", "main_engines"} <= it.design.keys()
    ]
    weight, engines, engine_weight, observed = np.array(rows).T
    rest = -90.05 + 47.548 * np.log(weight) - 0.1448 * np.sqrt(weight) + 1.7557 * engines
    assert spans(rest - np.log(engine_weight), 313, 427)
    assert spans(observed, 1.4, 28.4)
    coefficients = (rest - observed) / np.log(engine_weight)
    assert [round(of(coefficients)) for of in (min, median, max)] == [38, ENGINE_COEFFICIENT, 44]


def test_an_effect_runs_from_listed_to_corrected_whichever_the_case_is():
    listed, mended = run(ORBITER), run(ORBITER.replace({"corrected.personnel_manhours": 1}))
    found = errata.effect(listed, "personnel_manhours")
    assert found == errata.effect(mended, "personnel_manhours")
    assert found.moved[0] == ("total_manhours", listed["total_manhours"], mended["total_manhours"])


def test_a_stand_in_is_measured_as_typing_it_would_be():
    results = run(Case(dry_weight=50_000, length=80, wing_span=40, corrected=1))
    others = [results[f"{radio}_manhours"] for radio in ("vhf_radio", "uhf_radio", "interphone", "emergency_radio")]
    typed = run(results.case.replace({"base_manhours.avionics_comm": sum(others) / 4}))
    moved = {shift.name: shift.after for shift in errata.effect(results, "hf_radio_manhours").moved}
    assert moved["total_manhours"] == approx(typed["total_manhours"])


def tables(document):
    return {part.title: {row[0]: row[1:] for row in part.rows} for part in document.parts if isinstance(part, Table)}


def test_an_effect_that_freezing_hides_is_shown_and_said_to_be():
    case = frozen.freeze(ORBITER, frozen.TABLES[1])
    spares = run(ORBITER.replace({"corrected.hanging_caps": 1}))["total_spares"] / run(ORBITER)["total_spares"]
    hidden = tables(errata.errata_document(run(case)))["What freezing hides"]
    assert hidden["hanging_caps"] == ["none", f"spares {spares - 1:+.0%}"]
    assert "personnel_manhours" not in hidden
    entry = tables(errata.entry_document(run(case), "hanging_caps"))["Effect on this vehicle"]
    assert entry["With the frozen tables released"] == hidden["hanging_caps"][1:]


def test_both_answers_stand_side_by_side_and_only_the_open_case_can_be_explained():
    results = run(ORBITER.replace({"corrected.personnel_manhours": 1}))
    listed, this, mended, change = tables(errata.side_by_side(results))["Both answers"]["fleet_size (vehicles)"]
    assert (listed, this) == (202, Number(results["fleet_size"], "fleet_size"))
    assert mended == run(ORBITER.replace(corrected=1))["fleet_size"]
    assert change == approx(100 * (mended / 202 - 1))


def test_a_case_that_has_no_answer_once_corrected():
    # So short an MTBM is at the edge of the arithmetic, and the corrections shorten it.
    results = run(Case({"dry_weight": 165_000, "mtbm_factor.hydraulics": 1e-154}))
    assert any("leaves this case without an answer" in warning for warning in results.warnings)
    assert errata.side_by_side(results).parts[-1].startswith("Corrected, there is no answer")
    assert "no answer" in [row[-1] for row in tables(errata.errata_document(results))["The errata"].values()]


def test_an_erratum_is_found_by_name_or_number():
    assert {find(word) for word in ("1", " Personnel_Manhours", "corrected.personnel_manhours")} == {
        next(iter(ENTRIES))
    }
    for word in ("0", "99", "", "k_of_m"):
        with pytest.raises(InputError, match="no erratum called"):
            find(word)
