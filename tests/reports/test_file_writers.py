import json
import math
from xml.etree import ElementTree

import numpy as np
import openpyxl
import pytest

from ram_tui.errors import InputError
from ram_tui.reports import xlsx
from ram_tui.reports.csv import to_csv
from ram_tui.reports.document import Chart, Column, Document, Number, Series, Table
from ram_tui.reports.image import write_image
from ram_tui.reports.json import to_data
from ram_tui.version import VERSION

TABLE = Table(
    "Times",
    [Column("Item"), Column("Time", "h", bar=True, digits=2)],
    [["=1+1", Number(1 / 3, "x")], ["a, b", np.int64(-2)], ["c", math.inf]],
    [["Total", 5.0]],
)
LINE = Chart("=A1", "Sheet1!A1", "$y^$", [Series("=B1", np.array([1.0, 2.0]), [10, 100])], log_y=True)
TORNADO = Chart("T", "Input", "Days", [Series("low", ["a"], [20]), Series("_high", ["a"], [50])], baseline=30)
HISTOGRAM = Chart("H", "Days", "Cases", [Series("n", [1, 2], [3, 4], "bars")])
MIXED = Chart("M", "x", "y", [*HISTOGRAM.series, Series("p", [1, 2], [math.nan, 1], "points"), Series("e", [], [])])
EMPTY = Chart("E", "", "", [], log_x=True)


def test_a_lone_table_is_plain_csv_with_every_digit():
    assert to_csv([Document("R", [TABLE])]) == f'Item,Time (h)\n\'=1+1,{1 / 3!r}\n"a, b",-2\nc,\nTotal,5\n'


def test_csv_of_several_parts_has_their_titles():
    text = to_csv([Document("R", ["Words", HISTOGRAM]), Document("S", [])])
    assert text == "R\n\nWords\n\nH\nSeries,Days,Cases\nn,1,3\nn,2,4\n\nS\n"


@pytest.mark.parametrize("text", ["=A1", "+A1", "-A1", "@A1", " =A1"])
def test_no_text_in_csv_is_a_formula(text):
    table = Table(text, [Column(text)], [[text]], notes=[text])
    assert set(to_csv([Document(text, [text, table])]).splitlines()) == {"", f"'{text}"}


def test_json_has_plain_numbers_and_no_infinity():
    data = json.loads(json.dumps(to_data(Document("R", [TABLE, LINE, "Words"], ["Mind"])), allow_nan=False))
    table, chart, words = data["parts"]
    assert table["rows"] == [["=1+1", 1 / 3], ["a, b", -2], ["c", None]]
    assert table["columns"][1] == {"heading": "Time", "unit": "h"}
    assert (chart["series"][0]["x"], words["text"], data["warnings"]) == ([1, 2], "Words", ["Mind"])


def workbook(tmp_path, *documents):
    xlsx.write_xlsx(tmp_path / "a.xlsx", documents)
    return openpyxl.load_workbook(tmp_path / "a.xlsx")


def referred(sheet, reference):
    cells = sheet[reference.f.split("!")[1]]
    return [row[0].value for row in cells] if isinstance(cells, tuple) else [cells.value]


def test_a_workbook_has_numbers_units_warnings_and_the_version(tmp_path):
    sheet = workbook(tmp_path, Document("R", [TABLE], ["Mind"]))["R"]
    rows = dict(sheet.iter_rows(max_col=2, values_only=True))
    assert (rows["Item"], rows["=1+1"], rows["a, b"], rows["c"]) == (
        "Time (h)",
        pytest.approx(1 / 3, rel=1e-15),
        -2,
        "n/a",
    )
    assert "Warning: Mind" in rows
    assert VERSION in sheet["A2"].value
    [series] = sheet._charts[0].series
    assert referred(sheet, series.cat.strRef) == ["=1+1", "a, b", "c"]


def test_no_text_in_a_workbook_is_a_formula_or_markup(tmp_path):
    sheet = workbook(tmp_path, Document("=A1", ["{=A1}", "<r><b</r>", "\x1b", TABLE, LINE])).active
    assert {cell.data_type for row in sheet for cell in row} == {"s", "n"}
    assert {"{=A1}", "<r><b</r> ", r"\x1b"} <= {cell.value for cell in sheet["A"]}
    chart = sheet._charts[1]
    assert referred(sheet, chart.title.tx.strRef) == ["=A1"]
    assert referred(sheet, chart.series[0].tx.strRef) == ["=B1"]


def test_native_charts_point_at_their_numbers(tmp_path):
    sheet = workbook(tmp_path, Document("Bob's: R", [LINE, TORNADO, HISTOGRAM, MIXED, EMPTY])).active
    line, tornado, histogram, mixed = sheet._charts
    assert referred(sheet, line.series[0].yVal.numRef) == [10, 100]
    assert line.y_axis.scaling.logBase == 10
    assert [referred(sheet, series.val.numRef) for series in tornado.series] == [[20], [50]]
    labels, values = tornado.x_axis, tornado.y_axis
    assert (tornado.barDir, labels.crossesAt, labels.scaling.orientation) == ("bar", 30, "maxMin")
    assert referred(sheet, values.title.tx.strRef) == ["Days"]
    assert (histogram.barDir, len(mixed.series)) == ("col", 2)


def test_any_title_gives_a_sheet_name(tmp_path):
    titles = ["a/b", "A:B", "", "History", "x" * 40, "x" * 41]
    book = workbook(tmp_path, *(Document(title, []) for title in titles))
    assert book.sheetnames == ["a b", "A B (2)", "Report", "History (2)", "x" * 31, "x" * 27 + " (2)"]


def test_rows_that_a_sheet_cannot_hold_are_refused_and_not_dropped(tmp_path, monkeypatch):
    monkeypatch.setattr(xlsx, "MAX_ROWS", 6)
    with pytest.raises(InputError, match="Write CSV instead"):
        workbook(tmp_path, Document("R", [TABLE]))
    assert not list(tmp_path.iterdir())


def test_a_picture_shows_text_as_it_was_typed(tmp_path):
    write_image(tmp_path / "a.SVG", [LINE, TORNADO, MIXED, EMPTY])
    assert {"=A1", "$y^$", "_high", "Days"} <= set(ElementTree.parse(tmp_path / "a.SVG").getroot().itertext())


def test_a_png_is_a_png(tmp_path):
    write_image(tmp_path / "a.png", [HISTOGRAM])
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(("name", "charts", "message"), [("a.jpg", [LINE], "must end in"), ("a.png", [], "no chart")])
def test_a_picture_that_cannot_be(tmp_path, name, charts, message):
    with pytest.raises(InputError, match=message):
        write_image(tmp_path / name, charts)
