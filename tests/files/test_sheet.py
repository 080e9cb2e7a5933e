import csv
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ram_tui.errors import InputError
from ram_tui.files.sheet import read_sheet

NAMES = ("item", "repair_hours")


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("sheet") / "a.csv"

    def read(text, expect=NAMES):
        path.write_bytes(text.encode())
        return read_sheet(path, expect=expect)

    return read


def numbers(sheet):
    return [row.number(sheet.columns[-1]) for row in sheet.rows]


@pytest.mark.parametrize("expect", [NAMES, ()])
@pytest.mark.parametrize(
    "text",
    [
        "item,repair_hours\npump,1.5\nfan,20",
        "Item ; Repair Hours\r\npump ; 1,5\r\nfan ; 20\r\n",
        "ITEM\tRepair-hours\npump\t1,5\nfan\t2E1\n",
        "sep=|\nitem|repair_hours\npump|1.5\nfan|20\n",
        'item, "Repair\nhours"\n"pump" ,"1,5"\nfan, 20\n',
        "Fleet data\n\nitem,repair_hours\n\npump,1.5\n,\nfan,20\n\n",
        "Fleet data,,\nitem,repair_hours,\npump,1.5,,\nfan,20\n",
        "Fleet data, first quarter\nitem,repair_hours\npump,1.5\nfan,20\n",
        "Fleet data, 1985\nitem,repair_hours\npump,1.5\nfan,20\n",
        "Fleet data, first quarter\nitem;repair_hours\npump;1,5\nfan;20\n",
        "# pumps,fans\nitem,repair_hours\npump,1.5\nfan,20\n",
        "item,repair_hours\npump,1.5\nfan,20\nTotal,21.5\n",
        ",item,repair_hours\n,pump,1.5\n,fan,20\n",
    ],
)
def test_a_table_reads_the_same_however_it_was_saved(read, text, expect):
    sheet = read(text, expect)
    assert sheet.columns == NAMES
    assert [(row.text("item"), row.number("repair_hours")) for row in sheet.rows] == [("pump", 1.5), ("fan", 20)]


@pytest.mark.parametrize("expect", [("hours", "count"), ()])
@pytest.mark.parametrize(
    "text",
    [
        "1.5\n20\n",
        "1,5\n20",
        "Hours\n1,5\n20,0\n",
        "Times, by shop\n\nHours\n1.5\n20\n",
        "Hours;;\n1,5;;\n20;;\n",
        "1.5,\n20,\n",
        'hours\n"1,5"\n20\n',
    ],
)
def test_one_column(read, text, expect):
    sheet = read(text, expect)
    assert (sheet.columns, numbers(sheet)) == (("hours" if "ours" in text else "value",), [1.5, 20])


def test_a_bare_column_takes_the_one_expected_name(read):
    assert read("1\n2\n", ["hours"]).columns == ("hours",)


@pytest.mark.parametrize("title", ["1985 repairs", "Times, by shop"])
def test_an_expected_name_tells_a_lone_heading_from_any_title(read, title):
    assert numbers(read(f"{title}\nhours\n1,5\n2,0\n", ["hours"])) == [1.5, 2]


def test_a_row_named_total_that_is_no_sum_stays(read):
    assert numbers(read("item,repair_hours\npump,1\nfan,2\ntotal,9\n")) == [1, 2, 9]


def test_commas_in_the_headings_of_a_semicolon_file(read):
    sheet = read("Weight, lb;Time, h\n1,5;2,5\n", ())
    assert (sheet.columns, numbers(sheet)) == (("weight_lb", "time_h"), [2.5])


def test_the_dot_of_a_subsystem_field_stays(read):
    assert read("Weight.Wing Group,Part No.\n1,2\n").columns == ("weight.wing_group", "part_no")


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("a,b\nx,1.234\n", [1.234]),
        ("a;b\nx;1,234\ny;2,5\n", [1.234, 2.5]),
        ("a;b\n0,5;1,234\n", [1.234]),
        ("a;b\nx;1.234\ny;2.5\n", [1.234, 2.5]),
        ("a;b\nx;0,234\ny;\n", [0.234, None]),
        ("a;b\nx;1.234,5\ny;1.234.567\nz;12 345\n", [1234.5, 1234567, 12345]),
        ('a,b\nx,"1,234.5"\n', [1234.5]),
    ],
)
def test_marks_that_can_mean_only_one_thing(read, text, values):
    assert numbers(read(text)) == values


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('a,b\nx,"1,234"\n', "line 2, column b: .* ambiguous.* 1234 or 1,2340"),
        ("a;b\nx;1.234\n", "line 2, column b: .* ambiguous"),
        ("a\tb\nx\t2,5\ny\t1.234\n", "line 3, column b: .* ambiguous"),
        ("a;b\nx;2.5\ny;1,234\n", "line 3, column b: .* ambiguous"),
        ("a,b\n\nx,abc\n", 'line 3, column b: expected a number, found "abc"'),
        ("a,b\nx,1,234\n", "line 2: expected 2 cells, as on line 1, found 3"),
        ("a,b,c\nx,1,2\ny,1\n", "line 3: expected 3 cells, as on line 1, found 2"),
        ("a,,c\nx,1,2\n", "line 2: .* column 2, which has no name"),
        ("Item,ITEM \n1,2\n", 'line 1: two columns are named "item"'),
        ('a,b\n1,2\n1,"x\n2,y\n', "line 3: a quotation mark is not closed"),
        ('a,b\n1,2\n1,"x\n2,"y\n', "line 3: a quotation mark is not closed"),
        ("fan,20\nitem,repair_hours\npump,1\n", "line 1: this looks like data"),
        ("pump,1.5\nfan,20\n", "line 1: expected a row of column names"),
        ("1,5\n2,7\n", "line 1: .* one number or two"),
        ("Times, hours\n1,5\n2,7\n", "line 2: .* one number or two"),
        ("1.5x\n2\n", 'line 1, column value: expected a number, found "1.5x"'),
        ("\n \n", "is empty"),
        ("", "is empty"),
    ],
)
def test_a_refusal_names_the_place_and_the_cause(read, text, message):
    with pytest.raises(InputError, match=f"a.csv.*{message}"):
        numbers(read(text))


def test_missing_and_unknown_columns_get_a_suggestion(read):
    sheet = read("Title\nitem,repiar_hours\npump,1\n")
    sheet.require("item")
    sheet.only("item", "repiar_hours", "crew")
    assert sheet.rows[0].number("crew") is None
    with pytest.raises(InputError, match=r'line 2: the column repair_hours is missing. Is "repiar_hours" meant'):
        sheet.require(*NAMES)
    with pytest.raises(InputError, match=r'line 2: unknown column "repiar_hours". Did you mean repair_hours'):
        sheet.only(*NAMES)


@settings(derandomize=True, deadline=None, database=None)
@given(
    st.lists(
        st.tuples(st.text('ab ,;"\n\t1', max_size=6).map(str.strip), st.integers(0, 10**6)), min_size=1, max_size=5
    ),
    st.sampled_from(",;\t"),
)
def test_whatever_a_csv_writer_saves_comes_back(read, rows, separator):
    stream = io.StringIO()
    csv.writer(stream, delimiter=separator).writerows([NAMES, *rows])
    assert [(row.text("item"), row.number("repair_hours")) for row in read(stream.getvalue()).rows] == rows


@pytest.mark.parametrize("top", ["", "Pump\n"])
@pytest.mark.parametrize("gap", ["n/a", "NA", "#N/A", "#DIV/0!", "-", "TBD"])
def test_a_missing_first_value_is_not_taken_for_the_heading(read, top, gap):
    sheet = read(f"{top}{gap}\n1.5\n20\n")
    assert sheet.columns == ("pump" if top else "value",)
    with pytest.raises(InputError, match=f'line {1 + bool(top)}, .*expected a number, found "{gap}"'):
        numbers(sheet)
