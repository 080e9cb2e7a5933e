from pytest import approx

from ram_tui import Case, run
from ram_tui.files.store import read_case, save
from ram_tui.menus.navigation import in_app
from ram_tui.reports.document import Table
from ram_tui.review.compare import compare
from ram_tui.review.warnings import warnings_of


def tables(*cases):
    document = compare({name: run(case) for name, case in zip("abc", cases, strict=False)})
    found = (part for part in document.parts if isinstance(part, Table))
    return {part.title.split()[0].rstrip(","): {row[0]: row[1:] for row in part.rows} for part in found}


def reloaded(case, folder):
    save(case, folder / "A.DAT")
    return read_case(folder / "A.DAT").case


def test_inputs_results_and_the_subsystem_that_accounts_for_them():
    default, shown = run(Case()), tables(Case(), Case({"manhours_factor.tiles": 3, "name.tiles": "=TPS"}))
    assert shown["Inputs"] == {"name.tiles": ["auto", "=TPS"], "manhours_factor.tiles": [1, 3]}
    added = 2 * default["unscheduled_manhours.tiles"]
    before, after, percent = shown["Results"]["total_manhours (h/mission)"]
    assert (after - before, percent) == approx((added, 100 * added / before))
    changes = [abs(row[-1]) for row in shown["Results"].values()]
    assert changes == sorted(changes, reverse=True)
    [(name, (manhours, actions, _, spares, reliability))] = shown["Subsystems"].items()
    assert (name, manhours, actions, spares, reliability) == ("=TPS", approx(percent, abs=1e-4), 0, 0, 0)


def test_a_deleted_subsystem_takes_its_share_with_it():
    both = Case(mode=1), Case({"mode": 1, "active.tiles": 0, "held_dry_weight": run(Case(mode=1))["dry_weight"]})
    first = run(both[0])
    manhours, *_, reliability = tables(*both)["Subsystems"]["4.10 IEP-TILES"]
    assert manhours == approx(-100 * first["manhours.tiles"] / first["total_manhours"], abs=1e-4)
    assert reliability == approx(100 / first["reliability.tiles"] - 100, abs=1e-4)


def test_a_case_and_its_dat_differ_only_in_being_frozen(tmp_path):
    shown = tables(Case(), reloaded(Case(), tmp_path))
    assert list(shown["Inputs"].values()) == [["auto", "frozen"]] * 5
    assert {row[-1] for row in shown["Results"].values()} == {0}
    assert "Subsystems" not in shown


def test_frozen_tables_are_summed_up_but_an_edit_in_one_is_named(tmp_path):
    small, large = reloaded(Case(), tmp_path), reloaded(Case(dry_weight=165_000), tmp_path)
    inputs = tables(small, large)["Inputs"]
    count = sum(first != second for first, second in zip(small["abort_rate"], large["abort_rate"], strict=True))
    assert inputs["abort_rate table"] == ["frozen", f"frozen, {count} of 34 differ"]
    assert not [name for name in inputs if "." in name]
    edited = small.replace({"removal_rate.tiles": 0.5})
    assert tables(small, edited)["Inputs"] == {
        "removal_rate table": ["frozen", "frozen with 1 typed, 1 of 34 differ"],
        "removal_rate.tiles": [small["removal_rate.tiles"], 0.5],
    }


def test_summing_up_hides_nothing_that_was_typed(tmp_path):
    typed = Case({"inspection_hours": 99, "crews": 2, "repair_crew_size.tiles": 9})
    inputs = tables(reloaded(Case(), tmp_path), typed.replace(scheduled_method="weight"))["Inputs"]
    assert inputs["inspection_hours (h)"][1] == 99
    assert inputs["scheduled_method"][1] == "weight"
    assert inputs["repair_crew_size table"] == ["frozen", "partly typed, 1 of 34 differ"]
    assert inputs["repair_crew_size.tiles (people)"][1] == 9
    assert inputs["crews, every subsystem"] == [1, 2]


def test_three_cases_and_their_corrections():
    cases = Case(), Case(), Case(corrected=1)
    assert tables(*cases)["Inputs"] == {"corrected, every erratum": [0, 0, 1]}
    assert tables(*cases)["Results"]["fleet_size (vehicles)"][:3] == [15, 15, 0]
    document = compare({"old": run(cases[0]), "new": run(cases[2].replace(weight_factor=2))})
    assert document.parts[0] == "old: Computed as listed. new: Computed with all corrections."
    each = {"old": warnings_of(run(cases[0])), "new": warnings_of(run(cases[2].replace(weight_factor=2)))}
    assert sorted(document.warnings) == sorted(f"{name}: {it}" for name in each for it in each[name])
    assert [warning[:18] for warning in document.warnings[:3]] == [
        "old: Too few crews",
        "new: Too few crews",
        "new: Typed weights",
    ]
    assert not any("--" in in_app(warning) for warning in document.warnings)


def test_a_case_that_the_corrections_would_move_is_named():
    cases = {"old": run(Case(dry_weight=165_000)), "new": run(Case(dry_weight=165_000, corrected=1))}
    [warning] = [it for it in compare(cases).warnings if "slips" in it]
    assert warning.startswith("old: Correcting the slips of the 1996 program moves manhours")
