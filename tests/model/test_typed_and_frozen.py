"""A case records what was typed and what was frozen, so that an estimate keeps the one and releases the other."""

import copy
import json
import pickle
import random
import shutil
import warnings

import pytest
from pytest import approx

from ram_tui import Case, estimate, like, load, run, save
from ram_tui.catalog import METHODS
from ram_tui.cli import command_names, main
from ram_tui.files.recovery import Journal
from ram_tui.files.toml_case import dumps, loads, text_to_save
from ram_tui.menus import editing, rules
from ram_tui.model import frozen
from ram_tui.model.inputs.case import restore
from ram_tui.model.inputs.fields import FREEZABLE, Frozen, FrozenChoice, TypedOrFrozen, is_typed
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.operations import WAYS, prepare
from ram_tui.model.records import defaults
from ram_tui.review.compare import compare
from ram_tui.review.explain import explain
from tests.support.legacy_files import LEGACY, RECORDED
from tests.support.typist import Typist

ORBITER = LEGACY / "ORBITER.DAT"
SIX_KEYS = "2|6|2|16|0.5|1|0.1|2|0.1|3|0.1|4|0.1|5|0.1"
SIX = {"abort_rate.electrical": 0.5, **{f"abort_rate.{key}": 0.1 for key in SUBSYSTEMS.keys[:5]}}
RELEASES = [RECORDED / "first-release", RECORDED / "second-release"]


@pytest.fixture
def typist(tmp_path):
    """A user who has typed six abort rates in menu 2, 6, 2."""
    user = Typist(tmp_path)
    user.type(SIX_KEYS)
    return user


def ranges(case):
    found = estimate(case)
    return found.aircraft_like, found.shuttle_like


def printed_json(capsys, *words):
    assert main([*map(str, words), "--format", "json"]) == 0
    return json.loads(capsys.readouterr().out)


def unmarked(case):
    held = frozen.frozen_values(case)
    return restore(case, {name: str(value) if isinstance(value, str) else float(value) for name, value in held.items()})


def test_six_abort_rates_typed_in_the_menu_reach_the_estimate(typist):
    assert frozen.is_frozen(typist.case, frozen.TABLES[0])
    assert prepare(typist.case) == prepare(Case(SIX))._replace(released=["critical failure rates"])
    reliability = estimate(typist.case).aircraft_like["mission_reliability"]
    assert reliability == estimate(Case(SIX)).aircraft_like["mission_reliability"]
    assert reliability["p50"] < estimate(Case()).aircraft_like["mission_reliability"]["p50"] / 2


@pytest.mark.parametrize(
    "settings",
    [
        ["abort_rate.electrical=0.5", "dry_weight=90000"],
        ["abort_rate=0.002", "abort_rate.tiles=0.1"],
        ["scheduled_method=percent"],
        ["scheduled_share=0.9"],
        ["shifts=1", "crews.tiles=1", "uncertain_growth=0", "technology_year=2020"],
    ],
    ids=" ".join,
)
def test_a_setting_gives_the_estimate_of_the_case_that_is_saved_after_it(tmp_path, capsys, settings):
    flags = [word for setting in settings for word in ("--set", setting)]
    printed_json(capsys, "run", ORBITER, *flags, "--case", tmp_path / "saved.toml")
    direct = printed_json(capsys, "estimate", ORBITER, *flags)
    saved = printed_json(capsys, "estimate", tmp_path / "saved.toml")
    untouched = printed_json(capsys, "estimate", ORBITER)
    assert direct == saved
    assert direct["shuttle_like"] != untouched["shuttle_like"]


def test_a_typed_value_of_a_dat_stays_when_the_weight_changes():
    changes = {"abort_rate.electrical": 0.5, "dry_weight": 90_000}
    prepared = prepare(load(ORBITER).replace(changes))
    size = {name: load(ORBITER)[name] for name in ("length", "wing_span", "passengers")}
    assert prepared.case == prepare(Case(changes, **size)).case
    assert prepared.warnings == []


TYPED = {
    "abort_rate.{}": (0.01, 0.3),
    "removal_rate.{}": (0, 0.5),
    "repair_crew_size.{}": (1, 4),
    "off_vehicle_fraction.{}": (0, 0.4),
    "scheduled_manhours.{}": (0, 50),
    "crews.{}": (1, 3),
    "abort_rate": (0.002,),
    "inspection_hours": (40,),
    "tank_abort_rate.fluids": (0.01,),
    "scheduled_share": (0.5,),
    "scheduled_method": ("percent", "weight", "equations"),
    "dry_weight": (20_000, 90_000),
    "shifts": (1, 2),
    "uncertain_growth": (0,),
    "technology_growth.electrical": (defaults.TECHNOLOGY_GROWTH[SUBSYSTEMS.index["electrical"]],),
    "shuttle_mtbm.tiles": (defaults.SHUTTLE_MTBM[SUBSYSTEMS.index["tiles"]],),
    "corrected": (0, 1),
    "refit": (0, 1),
}


@pytest.mark.parametrize("seed", range(12))
def test_any_typing_freezing_saving_and_opening_keeps_the_estimate(tmp_path, seed):
    dice, path = random.Random(seed), tmp_path / "case.toml"
    case, typed = dice.choice([Case(), load(ORBITER)]), {}
    for _ in range(10):
        step, table = dice.choice(["menu", "menu", "set", "set", "freeze", "release"]), dice.choice(frozen.TABLES)
        if step == "freeze":
            case = frozen.freeze(case, table)
        elif step == "release":
            case = frozen.release(case, [table])
            typed = {name: value for name, value in typed.items() if case[name] is not None}
        else:
            pattern = dice.choice(list(TYPED))
            name, value = pattern.format(dice.choice(SUBSYSTEMS.keys[:12])), dice.choice(TYPED[pattern])
            case = (
                rules.with_typed_values(case, run(case), {name: value})
                if step == "menu"
                else case.replace({name: value})
            )
            typed = {other: it for other, it in typed.items() if not other.startswith(f"{name}.")}
            if "." in name or name in ("inspection_hours", "shifts", "uncertain_growth"):
                typed[name] = value
        save(case, path)
        before, case = case, load(path)
        assert prepare(case) == prepare(before)
        assert {name: prepare(case).case[name] for name in typed} == typed
        assert all(is_typed(case[name]) for name in typed)
    assert ranges(case) == ranges(before)
    assert dict(run(case).summary) == dict(run(unmarked(case)).summary)
    for way in WAYS:
        assert like(like(case, way), way) == like(case, way)


def test_the_record_survives_undo_copies_pickles_and_the_journal(typist, tmp_path):
    case = typist.case
    typist.workspace.edit({"abort_rate.tiles": case["abort_rate.tiles"]})
    assert is_typed(typist.case["abort_rate.tiles"])
    typist.workspace.undo()
    journal = Journal(tmp_path)
    journal.keep(case, "SHIP", tmp_path)
    journal.release()
    (orphan,) = Journal(tmp_path).orphans()
    copies = [typist.case, orphan.case(), pickle.loads(pickle.dumps(case)), copy.deepcopy(case), Case(case.changes())]
    for other in (*copies, Case(**case)):
        assert {name for name, value in frozen.entries(other, "abort_rate") if is_typed(value)} == set(SIX)
    assert frozen.frozen_values(case.replace(dry_weight=[1e4, 2e4])) == frozen.frozen_values(case)


def test_a_frozen_value_that_is_passed_for_another_input_is_typed():
    rate = load(ORBITER)["abort_rate.tiles"]
    assert type(Case({"mtbm_factor.tiles": rate})["mtbm_factor.tiles"]) is float
    assert prepare(Case(abort_rate=rate)).case["abort_rate.wing_group"] == rate


def test_every_value_of_a_table_can_be_frozen():
    assert {name for table in frozen.TABLES for name in (table.field, *table.companions)} <= set(FREEZABLE)


@pytest.mark.parametrize("name", ["DEFAULT", "ORBITER", "SHUTTLE", "PRECON", "WEIGHTS", "VARIABLE"])
def test_a_dat_with_computed_tables_needs_no_warning_and_no_new_format(name):
    case = load(LEGACY / name)
    prepared = prepare(case)
    assert (len(prepared.released), prepared.warnings) == (5, [])
    assert (prepared.case["shifts"], prepared.case["uncertain_growth"]) == (3, 1)
    assert not any(map(is_typed, (*case["technology_growth"], *case["shuttle_mtbm"], case["crews.wing_group"])))
    assert dumps(case).startswith("format = 1\n")


def test_a_dat_cannot_tell_so_the_estimate_names_what_it_sets_aside(typist, tmp_path, capsys):
    path = tmp_path / "SIX.DAT"
    save(typist.case, path)
    (warning,) = prepare(load(path).replace(dry_weight=90_000)).warnings
    assert warning.count("=") == len(SIX) + 1  # One more is that of "--set NAME=VALUE".
    settings = [f"{name}={value}" for name, value in SIX.items()]
    assert all(setting in warning for setting in settings)
    with pytest.warns(UserWarning, match="abort_rate.electrical=0.5"):
        like(load(path), "aircraft")
    assert any(settings[0] in it for it in printed_json(capsys, "run", path, "--like", "shuttle")["warnings"])
    printed_json(capsys, "estimate", path, "--html", tmp_path / "brief.html")
    assert settings[0] in (tmp_path / "brief.html").read_text(encoding="utf-8")

    kept = printed_json(capsys, "estimate", path, *(word for setting in settings for word in ("--set", setting)))
    assert not any("set aside" in it for it in kept["warnings"])
    assert kept["aircraft_like"] == ranges(typist.case)[0]


@pytest.mark.parametrize("folder", RELEASES, ids=lambda folder: folder.name)
def test_the_case_files_of_a_release_give_its_results(folder):
    recorded = json.loads((folder / "results.json").read_text(encoding="utf-8"))
    assert set(recorded) == {path.stem for path in folder.glob("*.toml")}
    for name, summary in recorded.items():
        case = load(folder / name)
        assert {key: run(case)[key] for key in summary} == approx(summary, rel=1e-9)
        assert dumps(case) == (folder / f"{name}.toml").read_text(encoding="utf-8")


@pytest.mark.parametrize("folder", RELEASES, ids=lambda folder: folder.name)
def test_the_case_files_and_the_journal_of_a_release_lose_nothing_in_silence(folder, tmp_path):
    (tmp_path / "unsaved").mkdir()
    shutil.copy(folder / "journal.json", tmp_path / "unsaved")
    (orphan,) = Journal(tmp_path).orphans()
    assert orphan.case() == load(folder / "six-typed")
    assert {name for name, value in orphan.case().changes().items() if isinstance(value, TypedOrFrozen)} == set(SIX)
    assert "abort_rate.electrical=0.5" in prepare(load(folder / "loaded-and-changed")).warnings[0]
    few = prepare(load(folder / "few-overrides"))
    assert (few.case["abort_rate.electrical"], few.case["shifts"], few.warnings) == (0.5, 2, [])


def test_the_sample_of_format_2_reads_for_ever_and_keeps_its_comments():
    text = (RECORDED / "format-2.toml").read_text(encoding="utf-8")
    held = {
        "abort_rate.hydraulics": TypedOrFrozen(0.03),
        "abort_rate.wing_group": Frozen(0.0021),
        "inspection_hours": Frozen(120.5),
        "scheduled_share": Frozen(0.4),
        "scheduled_method": FrozenChoice("percent"),
    }
    case = restore(Case({"abort_rate.electrical": 0.5, "crews.tiles": 1}, dry_weight=165_000, shifts=1), held)
    assert loads(text, "") == case != unmarked(case)
    assert text_to_save(text, case.replace(dry_weight=170_000)) == text.replace("165000", "170000")


def test_a_file_warns_against_typing_among_frozen_values_for_as_long_as_it_has_any(typist):
    for text in (dumps(typist.case), text_to_save("length = 80\n", typist.case)):
        assert "[frozen.abort_rate]" in next(line for line in text.splitlines() if "An estimate releases" in line)
        assert text_to_save(text, Case()).strip() == "format = 1"


def test_a_whole_table_in_a_file_without_a_format_was_typed():
    text = "[removal_rate]\n" + "".join(f"{key} = {place / 100}\n" for key, place in SUBSYSTEMS.index.items())
    assert prepare(loads(text, "")).case["removal_rate"] == tuple(place / 100 for place in range(34))
    assert prepare(loads(f"format = 1\n{text}", "")).warnings


def test_the_menus_explain_and_compare_tell_typed_from_frozen(typist):
    results = run(typist.case)
    assert [editing.mark(typist.case, f"abort_rate.{key}") for key in ("electrical", "tiles")] == ["typed", "frozen"]
    typed, held = (str(explain(results, f"abort_rate.{key}", 1)) for key in ("electrical", "tiles"))
    assert ("frozen table" in typed, "frozen table" in held) == (False, True)
    inputs = compare({"old": run(Case()), "new": results}).parts[1]
    # As listed, freezing this table also replaces the abort rates of the six recovery subsystems.
    assert inputs.rows[0][1:] == ["auto", "frozen with 6 typed, 12 of 34 differ"]
    assert {str(row[0]) for row in inputs.rows[1:]} == set(SIX)


def test_every_command_with_set_has_like(capsys):
    commands = [[name] for name in command_names()] + [["method", name.replace("_", "-")] for name in METHODS]
    with_set = []
    for words in commands:
        main([*words, "--help"])
        text = capsys.readouterr().out
        if "NAME=VALUE" in text and "--recompute" in text:
            with_set.append(words)
            assert "--like" in text, words
    assert len(with_set) >= 14


@pytest.mark.parametrize(
    "words",
    [
        ["run", "FILE"],
        ["compare", "FILE", "FILE"],
        ["errata", "FILE"],
        ["explain", "FILE", "turn_time_days"],
        ["sweep", "FILE", "--vary", "pad_days=1,2"],
        ["method", "repair-times", "FILE", "--missions", "100"],
        ["method", "validate", "--vehicle", "FILE", "--aircraft", "F-16A", "--subsystem", "hydraulics"],
    ],
    ids=lambda words: " ".join(words[:2]),
)
def test_like_comes_after_set_in_each_command(tmp_path, capsys, monkeypatch, words):
    monkeypatch.chdir(tmp_path)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        column = like(load(ORBITER).replace({"abort_rate.electrical": 0.5, "dry_weight": 90_000}), "shuttle")
    words = ["case.toml" if word == "FILE" else word for word in words]
    save(column, "case.toml")
    assert main(words) == 0
    expected = capsys.readouterr().out
    save(load(ORBITER), "case.toml")
    assert main([*words, "--like", "shuttle", "--set", "abort_rate.electrical=0.5", "--set", "dry_weight=90000"]) == 0
    assert capsys.readouterr().out == expected
