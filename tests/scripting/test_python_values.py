"""Every ordinary Python value either works or raises an InputError that says what to pass."""

import datetime
import inspect
import pickle
import warnings
from decimal import Decimal
from fractions import Fraction
from itertools import count
from pathlib import Path

import numpy as np
import pandas as pd
import pint
import pytest
from pytest import approx

import ram_tui
from ram_tui import Case, InputError, allocate, crews, load, run, save, solve, sweep, uncertainty
from ram_tui.model.driver import PUBLIC
from ram_tui.model.inputs import fields, python_values
from ram_tui.model.inputs.wbs import SUBSYSTEMS

ORBITER = Path(__file__).parents[2] / "legacy_inputs" / "ORBITER.DAT"
CONCEPTS = pd.DataFrame(
    {"dry_weight": [165_000, 90_000], "crews.tiles": [4, 2], "weight_distribution": ["large", "small"]},
    index=["Heavy", "Light"],
)
HEAVY = Case({"crews.tiles": 4}, dry_weight=165_000, weight_distribution="large")
LIGHT = Case({"crews.tiles": 2}, dry_weight=90_000, weight_distribution="small")

pytestmark = pytest.mark.filterwarnings("error")


def test_a_series_by_subsystem_is_the_dict_by_subsystem():
    assert Case(mtbm_factor=pd.Series({"tiles": 2.0})).changes() == {"mtbm_factor.tiles": 2}
    assert Case(tank_mttr=pd.Series({"Fluids": 2})).changes() == {"tank_mttr.fluids": 2}
    assert Case(source=pd.Series({"wing_group": "shuttle"})).changes() == {"source.wing_group": "shuttle"}
    assert Case(crews=pd.DataFrame({"tiles": [2, 3]})) == Case({"crews.tiles": [2, 3]})
    table = pd.DataFrame({"crews": [3], "name": ["Blankets"]}, index=["tiles"])
    assert Case(table).changes() == {"name.tiles": "Blankets", "crews.tiles": 3}


@pytest.mark.parametrize("labels", [["tils"], ["tiles", "heat shield"], ["4.10 IEP-TILES"]])
def test_a_series_with_a_wrong_subsystem_is_refused(labels):
    with pytest.raises(InputError, match="no subsystem called"):
        Case(mtbm_factor=pd.Series(2.0, labels))


def test_a_series_by_case_is_still_a_batch():
    assert Case(crews=pd.Series([2, 3])) == Case(crews=[2, 3])
    with pytest.warns(UserWarning, match="batch of 2 cases"):
        assert Case(crews=CONCEPTS["crews.tiles"]) == Case(crews=[4, 2])


def test_series_are_paired_by_their_labels():
    first, second = pd.Series({"a": 100, "b": 120}), pd.Series({"b": 78, "a": 60})
    assert Case(length=first, wing_span=second) == Case(length=[100, 120], wing_span=[60, 78])
    assert sweep(Case(), cases={"length": first, "wing_span": second})["wing_span"].tolist() == [60, 78]
    with pytest.warns(UserWarning, match="paired by position"):
        Case(length=first, wing_span=pd.Series({"b": 78, "c": 60}))


@pytest.mark.parametrize(
    "case",
    [
        lambda: Case({"crews.tiles": 4}, crews=2),
        lambda: Case({"crews.tiles": 4, "crews": 2}),
        lambda: Case({"crews": {"tiles": 4}}, crews=2),
        lambda: Case().replace({"crews": 2}, crews=pd.Series({"tiles": 4})),
    ],
)
def test_one_subsystem_s_value_holds_over_that_for_all(case):
    assert (case()["crews.tiles"], case()["crews.wing_group"]) == (4, 2)


def test_a_value_for_each_subsystem_in_a_list_is_a_batch_with_a_warning_at_the_user_s_line():
    for values in (Case()["crews"], run(Case())["crews"]):
        with pytest.warns(UserWarning, match="batch of 34 vehicles. That is probably not") as caught:
            assert run(Case().replace(crews=values))["manpower"].shape == (34,)
        assert [it.filename for it in caught] == [__file__]
    with pytest.raises(InputError, match="pass a dict or Series by key"):
        Case(source=Case()["source"])


@pytest.mark.parametrize(
    "lengths",
    [
        lambda: (100, 120.5),
        lambda: (length for length in (100, 120.5)),
        lambda: {"a": 100, "b": 120.5}.values(),
        lambda: [Decimal(100), Fraction(241, 2)],
        lambda: [np.float32(100), np.float16(120.5)],
        lambda: np.array([100, 120.5], np.float32),
        lambda: np.array([100, 120.5], object),
        lambda: np.ma.array([100, 120.5]),
        lambda: pd.Index([100, 120.5]),
        lambda: pd.array([100, 120.5]),
        lambda: ["30.48 m", "1446 in"],
        lambda: pint.Quantity(np.array([1200, 1446]), "inch"),
        *(lambda kind=kind: pd.Series([100, 120.5], dtype=kind) for kind in (object, "float32", "Float64", "category")),
    ],
)
def test_any_flat_collection_of_numbers_works_everywhere(lengths):
    assert Case(length=lengths())["length"] == approx([100, 120.5])
    assert sweep(Case(), {"length": lengths()})["length"] == approx([100, 120.5])
    assert sweep(Case(), cases={"length": lengths()})["length"] == approx([100, 120.5])


@pytest.mark.parametrize(
    "lengths", [np.ma.array([100, 120], mask=[0, 1]), pd.array([100, None]), [100, pd.NA], np.array([1, "nan"], float)]
)
def test_a_missing_number_is_never_taken_for_one(lengths):
    for call in (lambda: Case(length=lengths), lambda: sweep(Case(), {"length": lengths})):
        with pytest.raises(InputError, match="finite number"):
            call()


def test_an_array_with_another_library_s_unit_is_refused():
    class Metres(np.ndarray):
        unit = "m"

    with pytest.raises(InputError, match="cannot take the unit"):
        Case(length=np.ones(2).view(Metres))


def test_a_generator_without_end_is_refused(monkeypatch):
    monkeypatch.setattr(python_values, "MAX_GENERATED", 100)
    with pytest.raises(InputError, match="at most 100 values"):
        Case(length=count(1))


def test_a_row_is_a_case_and_a_table_a_batch():
    assert Case(CONCEPTS.assign(name="Mark 1", notes="draft").iloc[0]) == HEAVY
    assert Case(CONCEPTS[["dry_weight"]]) == Case(dry_weight=[165_000, 90_000])
    with pytest.raises(InputError, match=r"use sweep\(\)"):
        Case(CONCEPTS)
    with pytest.raises(InputError, match=r"no value for length.*dropna"):
        Case(CONCEPTS.assign(length=np.nan).iloc[0])
    with pytest.raises(InputError, match="'length' more than once"):
        Case(pd.Series([1, 2], ["length", "length"]))


@pytest.mark.parametrize(
    "table",
    [
        CONCEPTS,
        CONCEPTS.to_dict(),
        CONCEPTS.to_dict("list"),
        CONCEPTS.to_dict("series"),
        CONCEPTS.to_dict("records"),
        CONCEPTS.reset_index(drop=True).to_dict(),
        CONCEPTS.reset_index(names="Name"),
        CONCEPTS.reset_index(names="name").to_dict("list"),
        CONCEPTS.astype(object),
        CONCEPTS.astype(str),
        CONCEPTS.convert_dtypes(),
        CONCEPTS.assign(dry_weight=CONCEPTS.dry_weight * 0.45359237).rename(columns={"dry_weight": "Dry weight (kg)"}),
        [HEAVY.changes(), LIGHT.changes()],
    ],
)
def test_every_form_of_a_table_sweeps_its_values(table):
    expected = [run(case)["turn_time_days"] for case in (HEAVY, LIGHT)]
    assert sweep(Case(), cases=table)["turn_time_days"].tolist() == approx(expected)


def test_a_series_is_one_row_or_one_column_of_cases():
    assert sweep(Case(), cases=CONCEPTS.loc["Light"])["manpower"].tolist() == [run(LIGHT)["manpower"]]
    assert sweep(Case(), cases=CONCEPTS["dry_weight"])["dry_weight"].tolist() == [165_000, 90_000]


def test_a_table_reads_as_its_file_does_and_empty_cells_are_named(tmp_path):
    path = tmp_path / "cases.csv"
    path.write_text("name,length,crews.tiles,staffing\nA,30 m,,workload\nB,,auto,\nC,90,3,\n")
    study = sweep(Case(length=80, crews=2), cases=pd.read_csv(path))
    assert study.summary == sweep(Case(length=80, crews=2), cases=path).summary
    assert study["case"].tolist() == ["A", "B", "C"]
    assert "length (1 case), crews.tiles (1 case), staffing (2 cases)" in study.warnings[-1]


def test_a_sweep_shares_no_array_with_its_caller():
    lengths, table = np.array([100.0, 120.0]), pd.DataFrame({"length": [100.0, 120.0]})
    studies = [sweep(Case(), {"length": lengths}), sweep(Case(), cases={"length": lengths}), sweep(Case(), cases=table)]
    lengths[0] = table.loc[0, "length"] = 5
    for study in [*studies, uncertainty(Case(), {"length": "choice:100,100"}, samples=64)]:
        study["length"][0] = study["manpower"][0] = 5
        assert (study["length"][0], study["manpower"][0]) == (100, approx(run(Case(length=100))["manpower"]))


def test_results_read_as_a_mapping():
    results = run(Case())
    assert [name in results for name in ("fleet_size", "spares.tiles", "fleet", 0, [])] == [1, 1, 0, 0, 0]
    assert list(results) == list(dict(results)) == [quantity.name for quantity in PUBLIC]
    assert pd.DataFrame([results, results])["manpower"].tolist() == [results["manpower"]] * 2
    assert results.get("fleet", 0) == 0
    assert results in {results}
    assert results != run(Case())


def test_a_case_reads_as_a_mapping_and_a_default_stays_untyped():
    case = Case({"crews.tiles": 1}, staffing="workload", dry_weight=165_000)
    assert list(case) == [name for name in fields.names() if name != "mission_length"]  # A case does not store it.
    for copy in (Case(dict(case)), Case(**case), Case(case), pickle.loads(pickle.dumps(case))):
        assert copy.changes() == {"dry_weight": 165_000, "staffing": "workload", "crews.tiles": 1}
    assert Case(load(ORBITER), shifts=2) == load(ORBITER).replace(shifts=2)


def test_a_sweep_keeps_an_untyped_default_apart_from_the_same_number_typed():
    case = Case(staffing="workload", dry_weight=165_000)
    free, one = (run(case.replace({"crews.tiles": crew}))["turn_time_days"] for crew in (None, 1))
    assert free < one / 2
    for values in ([None, 1], "auto,1", [case["crews.tiles"], 1]):
        assert sweep(case, {"crews.tiles": values})["turn_time_days"].tolist() == approx([free, one])


def test_cases_and_results_stay_whole_in_arrays_and_frames():
    results = run(HEAVY)
    assert np.array([HEAVY, LIGHT], dtype=object).tolist() == [HEAVY, LIGHT]
    assert pd.DataFrame({"case": [HEAVY], "results": [results]}).iloc[0].tolist() == [HEAVY, results]
    assert CONCEPTS.apply(Case, axis=1).tolist() == [HEAVY, LIGHT]


def test_a_study_of_cases_names_its_columns():
    study = sweep(Case(), {"shifts": [1, 2]})
    assert list(dict(study)) == ["shifts", *run(Case()).summary, "no_answer"]
    assert ("manpower" in study, "spares" in study) == (True, False)


def test_numpy_and_whole_floats_work_as_options():
    planned = crews(Case(), fleet=np.float32(9), hold=pd.Index(["tiles"]), max_crews=4.0)
    assert planned.changes == crews(Case(), fleet=9, hold="tiles", max_crews=4).changes != {}
    assert allocate(Case(), Decimal("0.9"), hold=None).results["mission_reliability"] == approx(0.9, abs=1e-5)
    assert solve(Case(), "pad_manpower", "manpower<=150", between=np.array([0, 50])).changes == {"pad_manpower": 17}
    spread = uncertainty(Case(), pd.Series({"length": ("uniform", np.float32(60), np.int8(80))}), samples=1e2)
    assert len(spread["length"]) == 100


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: run("ORBITER.DAT"), "pass load('ORBITER.DAT')"),
        (lambda: run({"length": 3}), "Put Case(...) around it"),
        (lambda: run([HEAVY, LIGHT]), "one at a time"),
        (lambda: run(run(HEAVY)), "Pass its .case"),
        (lambda: save("a.toml", HEAVY), "case must be a Case"),
        (lambda: Case("ORBITER.DAT"), "load("),
        (lambda: Case(CONCEPTS.to_dict()), "pass a flat list or array"),
        (lambda: run(HEAVY)[["manpower"]], "named by text"),
        (lambda: sweep(Case(), CONCEPTS), "cases=table"),
        (lambda: sweep(Case(), CONCEPTS.to_dict()), "cases=table"),
        (lambda: sweep(Case(), cases=CONCEPTS.T), "must name an input"),
        (lambda: sweep(Case(), cases={"crews": {"tiles": 4}}), "write crews.tiles"),
        (lambda: sweep(Case(), cases=[HEAVY]), ".changes()"),
        (lambda: sweep(Case(), cases=CONCEPTS.assign(length=[70, "long"])), "row 'Light' of cases: length must be"),
        (lambda: allocate(Case(), "0.95"), "target must be one number, not '0.95'"),
        (lambda: uncertainty(Case(), {"length": "uniform:1,2"}, samples=99.5), "a whole number"),
    ],
)
def test_a_refusal_says_what_to_pass(call, words):
    with pytest.raises(InputError) as caught:
        call()
    assert words in str(caught.value)


ODD = [
    *(None, True, -1, 2.5, float("nan"), float("inf"), 10**400, 1j, Decimal("NaN"), "", "x", b"x", Path("x"), ...),
    *([], [None], ["x"], [[1], [1, 2]], (1, "x"), {1}, {}, {1: 2}, {"x": 1}, {"length": None}, {"length": [[1]]}),
    *({"length": object()}, {"length": {}}, [{}], range(10**12), range(10**30), object(), datetime.date.max),
    *(np.float32(3e38), np.array(2), np.ones((2, 2)), np.array([]), np.array(["x"]), np.timedelta64(1, "D"), pd.NaT),
    *(pd.NA, pd.Timedelta(1), pd.Series([], dtype=float), pd.Series(["x", None]), pd.DataFrame(), CONCEPTS.T),
    *(pd.DataFrame([[1, 2]]), pd.DataFrame({"length": [[1], [2]]}), pd.DataFrame({"length": [pd.NaT]})),
    *(pd.MultiIndex.from_tuples([(1, 2)]), pint.Quantity(1, "volt"), Case(length=[1, 2])),
]
SPREAD = {"inputs": {"launch_factor": "uniform:10,30"}, "samples": 64}
QUICK_CALLS = {
    "save": {"path": "a.toml"},
    "load": {"path": ORBITER},
    "sweep": {"vary": {"shifts": [1]}},
    "uncertainty": SPREAD,
    "sobol": SPREAD,
    "sensitivity": {"result": "people_aboard"},
    "solve": {"name": "main_engines", "target": "manpower<=150"},
    "crews": {"hold": SUBSYSTEMS.keys[1:], "max_crews": 2},
    "allocate": {"target": 0.9},
    "of_kind": {"kind": "booster"},
    "like": {"way": "shuttle"},
    "with_subsystems": {"table": {"subsystem": ["wing"], "crews": [2]}},
    "simulate": {"years": 1, "replications": 2, "trials": "none"},
}
FUNCTIONS = [name for name in ram_tui.__all__ if inspect.isfunction(getattr(ram_tui, name))]


def faults(call):
    found = []
    for value in ODD:
        try:
            with warnings.catch_warnings(action="ignore", category=UserWarning):
                call(value)
        except InputError:
            pass
        except Exception as error:
            found.append(f"{type(value).__name__} {str(value)[:30]}: {error!r}")
    return found


@pytest.mark.parametrize("name", FUNCTIONS)
def test_no_argument_of_any_function_gives_another_error(name):
    function = getattr(ram_tui, name)
    parameters = inspect.signature(function).parameters
    usual = ({"case": Case()} if "case" in parameters else {}) | QUICK_CALLS.get(name, {})
    function(**usual)
    found = {key: faults(lambda value, key=key: function(**usual | {key: value})) for key in parameters}
    assert [f"{key}: {error}" for key, errors in found.items() for error in errors] == []


@pytest.mark.parametrize("name", ["length", "crews", "crews.tiles", "staffing", "source", "name"])
def test_no_value_of_an_input_gives_another_error(name):
    assert faults(lambda value: Case({name: value})) == []
    assert faults(lambda value: sweep(Case(), {name: value})) == []
    assert faults(lambda value: sweep(Case(), cases={name: value})) == []
    assert faults(lambda value: sweep(Case(), cases=[{name: value}])) == []
    assert faults(lambda value: uncertainty(Case(), {name: value}, samples=64)) == []
    assert faults(lambda value: uncertainty(Case(), {name: ("choice", value)}, samples=64)) == []


def test_no_key_gives_another_error():
    spread = uncertainty(Case(), **SPREAD)
    readers = [Case, Case().replace, spread.mean, spread.chance, lambda value: spread.percentile("manpower", value)]
    readers += [it.__getitem__ for it in (Case(), run(Case()), spread, sweep(Case(), {"shifts": [1]}))]
    assert [fault for reader in readers for fault in faults(reader)] == []


def test_the_functions_can_be_sent_to_other_processes():
    assert pickle.loads(pickle.dumps(run)) is run
