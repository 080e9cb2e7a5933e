"""Odd values that the 1996 program can save. The expected results are what it computed after loading each file."""

import pytest
from pytest import approx

from ram_tui import InputError, load, run, save
from tests.support.legacy_files import edited, parsed
from tests.support.typist import Typist

HALF_AN_ENGINE = dict.fromkeys(("main_engines", "units.propulsion_main", "units_required.propulsion_main"), 2.5)
NEGATIVE_HOURS = [line.replace(".86,70,1", ".86,70,-23") for line in edited({"mission_end": 48})]
"""What it saves after a mission's end is put before the end of its orbit, and the subsystems' hours are updated."""


@pytest.mark.parametrize(
    ("changes", "expected", "said"),
    [
        (HALF_AN_ENGINE, (0.5080771, 7804.144, 309.3081), "is not whole"),
        ({"units_required.propulsion_main": 4}, (0, 7840.966, 309.8381), "More units must work than there are"),
        ({"units_required.propulsion_main": 0}, (0.5055232, 7840.966, 309.8381), "No unit has to work in main engines"),
        ({"orbit_end": 167}, (0.5046201, 7840.966, 309.8381), "fit orbit_end = 71 and mission_end = 72"),
        ({"mission_end": 7.2}, (0.5046201, 7840.966, 309.8381), "out of order: mission_end = 7.2 (line 217)"),
    ],
)
def test_it_is_computed_as_in_1996_with_a_warning_and_can_be_saved_again(tmp_path, changes, expected, said):
    case, notes = parsed(edited(changes))
    results = run(case)
    assert [results[name] for name in ("mission_reliability", "total_manhours", "turn_time_days")] == approx(expected)
    assert said in " ".join([*notes, *results.warnings])
    save(case, tmp_path / "again.toml")
    assert load(tmp_path / "again.toml") == case


def test_a_lone_engine_that_need_not_work_cannot_fail():
    # Equation 15 summed from k = 0 is 1.
    one = dict.fromkeys(("main_engines", "units.propulsion_main"), 1)
    case, _ = parsed(edited(one | {"units_required.propulsion_main": 0}))
    assert run(case)["reliability.propulsion_main"] == approx(1, abs=1e-15)


def test_without_an_answer_it_is_refused_with_the_line():
    with pytest.raises(InputError, match=r"^A\.DAT, line 21[67], .*Open the file in the app"):
        parsed(NEGATIVE_HOURS)


def opened(tmp_path, lines):
    (tmp_path / "SHIP.DAT").write_text("\n".join(lines) + "\n")
    user = Typist(tmp_path)
    user.type("1|")
    assert user.title == "VALUES TO MEND"
    return user


def test_the_app_opens_it_and_points_at_the_value_to_mend(tmp_path):
    user = opened(tmp_path, edited({"fill_rate": 95, "missions_per_year": 30}))
    assert [item.cells[:3] for item in user.session.waiting.view().items] == [["fill_rate", 200, "95"]]
    assert "stand-ins" not in user.type("1|.9|0")
    assert (user.case["fill_rate"], user.case["missions_per_year"]) == (0.9, 30)


def test_results_from_stand_ins_are_called_so(tmp_path):
    assert "These results are not the file's" in opened(tmp_path, NEGATIVE_HOURS).type("0")
