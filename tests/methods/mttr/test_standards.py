import pytest

from ram_tui.errors import InputError
from ram_tui.methods.mttr.standards import STANDARDS, TASKS, read_resolution, read_steps

TABLE_49 = [
    (1.19, 1.16), (1.43, 3.05), (0.89, 0.87), (1.05, 1.69), (0.89, 0.81), (1.05, 1.69),
    (0.22, 0.34), (0.09, 0.38), (3.75, 2.59), (5.09, 1.08), (2.03, 1.53),
]  # fmt: skip


def minutes(text, element="interchange"):
    return sum(step.minutes for step in read_steps(text, "", element))


def test_all_57_standards_add_up_but_the_one_marked():
    assert list(STANDARDS) == list(range(1, 58))
    full = [each for each in STANDARDS.values() if each.remove and each.interchange]
    off = [each for each in full if each.remove + each.replace != pytest.approx(each.interchange)]
    assert [(each.number, bool(each.doubt)) for each in off] == [(34, True)]


def test_common_tasks_match_table_49_but_for_its_missing_soldering():
    for task, (remove, replace) in zip(TASKS, TABLE_49, strict=True):
        soldering = 2 * 0.22 if task.number in (4, 6) else 0
        assert (task.remove, task.replace) == pytest.approx((remove, replace + soldering))
        assert bool(task.doubt) == bool(soldering)


def test_every_standard_is_found_by_its_own_name():
    for each in (*STANDARDS.values(), *TASKS):
        if each.interchange:
            assert minutes(each.name) == each.interchange
        if each.replace:
            assert minutes(f"replace {each.name}") == each.replace


@pytest.mark.parametrize(
    ("text", "element", "expected"),
    [
        ("18 x captive screw + 0.10", "disassembly", 2.80),
        ("0,1+18×Captive-Screws", "reassembly", 3.70),
        ("1.5 * 4 x standard 1", "interchange", 1.5 * 4 * 0.42),
        ("2 x butterfly latches", "disassembly", 0.10),
        ("16 pin IC on PCB", "interchange", 6.34),
        ("remove task 9 + 3 x strip wire", "preparation", 4.05),
        ("1e+1 + 2 min", "checkout", 12),
    ],
)
def test_times(text, element, expected):
    assert minutes(text, element) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("text", "element", "message"),
    [
        ("captive scew", "interchange", "Did you mean captive screw"),
        ("remove 27", "interchange", "neither a number"),
        ("2 kg", "interchange", "neither a number"),
        ("wirewrap", "interchange", "no time to interchange.*to remove and to replace"),
        ("slide lock latch", "disassembly", "Give your own minutes"),
        ("remove strip wire", "interchange", "Leave out the word"),
        ("panel", "checkout", "write remove, replace or interchange"),
        ("2 +", "checkout", "missing"),
        ("3 + -1", "checkout", "negative"),
        ("1,500 + 1", "checkout", "ambiguous"),
        ("99999 x " * 3 + "1", "checkout", "too large"),
        ("1+" * 3000, "checkout", "limit"),
    ],
)
def test_refused_times(text, element, message):
    with pytest.raises(InputError, match=message):
        minutes(text, element)


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        ("90% to 1, 95% to 3, 100% to 4", 1.225),
        ("90% to 1,5% to 3;5 % TO 4", 1.225),
        ("50% to 1, 80% ≤ 4, 90% to 10, 100% <= 17", 3.55),
        ("20% to 1, 100% to <= 5", 3.0),
        ("100% to 1", 1.0),
    ],
)
def test_resolutions_of_appendix_g(text, printed):
    assert read_resolution(text) == pytest.approx(printed)


@pytest.mark.parametrize("text", ["90% to 1, 95% to 3", "90% to 3, 100% to 2", "90%", "100% to 0", "100% to 1.5"])
def test_refused_resolutions(text):
    with pytest.raises(InputError):
        read_resolution(text)
