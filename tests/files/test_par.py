import pytest

from ram_tui import Case, InputError, run
from ram_tui.files import par
from ram_tui.model.equations.parametric import SUMMARY
from tests.support.legacy_files import RECORDED

ORIGINAL = (RECORDED / "ORBITER.PAR").read_bytes()
RECORD = par.Record(*[0.5] * 14)


def test_the_file_is_the_originals_byte_for_byte(tmp_path):
    path, orbiter = tmp_path / "A.PAR", Case(dry_weight=165_000, length=122, wing_span=78, shifts=2)
    par.start(path)
    assert par.read_par(path) == []
    par.append(path, par.record_of(run(orbiter), "technology_year"))
    par.append(path, par.record_of(run(orbiter.replace(technology_year=2005)), "TECHNOLOGY YR"))
    assert path.read_bytes() == ORIGINAL
    assert par.Record._fields[3:] == SUMMARY


@pytest.mark.parametrize(
    "old",
    [
        ORIGINAL,
        ORIGINAL + b"\x1a\x00\x00",
        ORIGINAL.rstrip(),
        ORIGINAL.decode().encode("utf-16"),
        ORIGINAL.replace(b",", b";").replace(b".", b","),
        ORIGINAL.partition(b"\n")[2],
    ],
    ids=range(6),
)
def test_recording_again_keeps_the_records(old, tmp_path):
    path = tmp_path / "A.PAR"
    path.write_bytes(old)
    par.start(path)
    assert path.read_bytes() == old
    par.append(path, RECORD)
    assert path.read_bytes() == ORIGINAL + b",".join([b".5"] * 14) + b"\r\n"


def test_titles_are_kept_and_files_may_be_joined(tmp_path):
    path = tmp_path / "A.PAR"
    path.write_bytes(b"Trade study 4\r\n" + ORIGINAL * 2)
    par.append(path, RECORD)
    assert path.read_bytes().startswith(b"Trade study 4\r\n" + ORIGINAL * 2)
    assert [record.driver for record in par.read_par(tmp_path / "a")] == [1996, 2005, 1996, 2005, 0.5]


@pytest.mark.parametrize(
    ("old", "message"),
    [
        (b"My notes\r\n", "is not a .PAR file"),
        (ORIGINAL[:-30], "line 3: expected 14 values"),
        (ORIGINAL.replace(b"2083", b"2O83"), 'line 2, manhour_driven_manpower: expected a number, found "2O83"'),
        (ORIGINAL.replace(b".6537308", b"6537308"), "line 2, mission_reliability: expected from 0 to 1"),
        (b"1996,0,0,.11\r\n" + ORIGINAL.partition(b"\n")[2], "is not a .PAR file"),
    ],
    ids=range(5),
)
def test_a_damaged_file_is_refused_and_left_alone(old, message, tmp_path):
    path = tmp_path / "A.PAR"
    path.write_bytes(old)
    for act in (par.read_par, par.start, lambda path: par.append(path, RECORD)):
        with pytest.raises(InputError, match=message):
            act(path)
    assert path.read_bytes() == old
