import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ram_tui.reports.document import AS_IN_1996, Chart, Column, Document, Number, Series, Table
from ram_tui.reports.text import encodable, to_text


def lines(part, width=80):
    return to_text(Document("", [part]), width).splitlines()


def test_a_table_lines_up_its_decimal_points():
    columns = [Column("Item"), Column("Time", "h", digits=AS_IN_1996), Column("Share", digits=2)]
    rows = [["翼", Number(120.5, "x"), 0.126], ["Tail", 0.25, math.nan]]
    assert lines(Table("Times", columns, rows, [["Total", 120.75, None]], ["Note"])) == [
        "Times",
        "         Time",
        "Item      (h)  Share",
        "-----  ------  -----",
        "翼     120.5    0.13",
        "Tail      .25    n/a",
        "-----  ------  -----",
        "Total  120.75",
        "Note",
    ]


def test_bars_are_in_proportion_and_leave_out_totals():
    table = Table("", [Column("Item"), Column("Time", bar=True)], [["a", 4], ["b", 1], ["c", -2]], [["All", 99]])
    drawn = lines(table)
    assert [line.count("█") for line in drawn[2:]] == [24, 6, 0, 0, 0]
    assert drawn[4].count("░") == 12


def test_a_wide_table_continues_below_and_loses_no_number():
    values = [1000.125 + index for index in range(20)]
    drawn = lines(
        Table("", [Column("Item"), *[Column("Mean repair time", digits=AS_IN_1996)] * 20], [["Wing", *values]])
    )
    assert max(map(len, drawn)) <= 80
    assert [float(word) for line in drawn if line.startswith("Wing") for word in line.split()[1:]] == values


def test_long_text_wraps_within_its_column():
    drawn = lines(Table("", [Column("Name"), Column("Help")], [["a", "word " * 40]]), 40)
    assert max(map(len, drawn)) <= 40
    assert " ".join(drawn).count("word") == 40


def test_a_paragraph_keeps_its_line_breaks_and_indent():
    assert lines("one\n  two three four", 12) == ["one", "  two three", "  four"]


def test_escape_codes_are_shown_and_not_obeyed():
    bad = "\x1b[2J"
    charts = [Chart(bad, bad, bad, [Series(bad, x, [1])] * 2) for x in ([1], [bad])]
    text = to_text(Document(bad, [bad, Table(bad, [Column(bad, bad)], [[bad]], notes=[bad]), *charts]))
    assert "\x1b" not in text
    assert r"\x1b[2J" in text


@pytest.mark.parametrize(("values", "log"), [([0, 20, 100], False), ([1, 10, 1000], True)])
def test_points_lie_at_their_ticks(values, log):
    drawn = lines(Chart("", "", "", [Series("", values, values, "points")], log, log))
    axis = next(index for index, line in enumerate(drawn) if "└" in line)
    rows = [line for line in reversed(drawn[:axis]) if "┤o" in line or ("┤" in line and line.endswith("o"))]
    assert [float(row.split()[0]) for row in rows] == values
    for row in rows:
        assert drawn[axis][row.index("o")] == "┬"
    middle = rows[1].index("o")
    assert float(drawn[axis + 1][middle - 2 : middle + 3]) == values[1]


def test_counts_get_whole_ticks_and_no_empty_rows():
    drawn = lines(Chart("", "", "", [Series("", [0, 1, 2], [1, 2, 3], "points")]))
    assert [line[:3] for line in drawn if "o" in line] == [line[:3] for line in drawn[:3]] == ["3 ┤", "2 ┤", "1 ┤"]
    assert drawn[4].split() == ["0", "1", "2"]


def test_points_that_a_log_scale_cannot_show_are_counted():
    assert lines(Chart("", "", "", [Series("", [1, 2, 3], [0, math.nan, 5])], log_y=True))[-1].endswith(": 2")


def test_a_histogram_reaches_its_counts():
    drawn = lines(Chart("", "", "", [Series("", [0.5, 1.5], [20, 100], "bars")]))
    filled = {line.split()[0]: len(line.split("┤")[1].replace(" ", "")) for line in drawn if "┤" in line}
    assert filled["20"] == pytest.approx(75, abs=1)
    assert filled["40"] == filled["100"] == pytest.approx(75 / 2, abs=1)


def test_a_tornado_spreads_from_its_baseline():
    series = [Series("low", ["weight"], [20], "bars"), Series("high", ["weight"], [50], "bars")]
    row = next(line for line in lines(Chart("", "", "", series, baseline=30)) if line.startswith("weight"))
    left, right = row.split("│")
    assert right.count("░") == pytest.approx(2 * left.count("█"), abs=2)
    assert left.count("█") > 10
    assert row.split()[-2:] == ["20", "50"]


def test_small_moves_from_a_baseline_keep_their_digits():
    assert ".99996" in "".join(lines(Chart("", "", "", [Series("", ["a"], [0.99996])], baseline=0.9999)))


@settings(derandomize=True, deadline=None, database=None, max_examples=200)
@given(
    st.lists(st.tuples(st.floats(), st.floats()), max_size=4),
    st.sampled_from(["line", "points", "bars", "labels"]),
    st.booleans(),
    st.booleans(),
)
def test_any_numbers_draw_within_the_width(data, kind, log_x, log_y):
    xs = [f"item {index}" if kind == "labels" else x for index, (x, _) in enumerate(data)]
    series = Series("a", xs, [y for _, y in data], kind.replace("labels", "bars"))
    text = "\n".join(drawn := lines(Chart("T", "x", "y", [series], log_x, log_y)))
    assert max(map(len, drawn)) <= 80
    assert "nan" not in text.lower()
    assert "inf" not in text.lower()


def test_an_encoding_keeps_what_it_has():
    assert encodable("é █ σ 翼", "ascii") == "e # sigma ?"
    assert encodable("é █ ⠒", "cp437") == "é █ *"
