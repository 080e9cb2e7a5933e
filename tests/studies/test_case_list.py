"""Lists of cases as analysts keep them: in workbooks, in metric units and in their own alphabets."""

import datetime
import warnings
import zipfile

import pandas as pd
import pytest
import xlsxwriter
from pytest import approx

from ram_tui import Case, sweep
from ram_tui.errors import InputError
from ram_tui.files.sheet import Pasted
from ram_tui.methods.mttr.prediction import predict
from ram_tui.methods.mttr.reader import read_equipment
from ram_tui.notes import listening
from ram_tui.studies.sweep.case_list import read_cases

LB, FT = 0.45359237, 0.3048
METRIC = {
    "dry_weight": approx([75000 / LB, 80000 / LB]),
    "length": approx([37 / FT, 40 / FT]),
    "fill_rate": [0.95, 0.9],
}


def read(path, **options):
    heard = []
    with listening(heard.append):
        columns = {name: values.tolist() for name, values in read_cases(path, **options).columns.items()}
    return columns, " ".join(note.text for note in heard)


def csv(folder, text, encoding="utf-8"):
    (path := folder / "cases.csv").write_bytes(text.encode(encoding))
    return path


def workbook(folder, sheets, active=None):
    """A cell is a value, or a value and its number format."""
    with xlsxwriter.Workbook(path := folder / "cases.xlsx") as book:
        for title, rows in sheets.items():
            sheet = book.add_worksheet(title)
            if title == active:
                sheet.activate()
            for row, cells in enumerate(rows):
                for column, cell in enumerate(cells):
                    value, shown = cell if isinstance(cell, tuple) else (cell, "General")
                    sheet.write(row, column, value, book.add_format({"num_format": shown}))
    return path


@pytest.mark.parametrize(
    "text",
    [
        "Dry weight (kg),Length [m],Fill rate (%)\n75000,37,95\n80000,40,90",
        "Dry weight \uff08kg\uff09,Length\uff3b\uff4d\uff3d,Fill rate (\uff05)\n75000,37,95\n80000,40,90",
        "dry_weight_kg,Length in m,Fill rate %\n75000,37,95\n80000,40,90",
        "Trade study 4\n\nDry weight, t;Length / m;Fill rate (-)\n75;37,0;0,95\n80;40,0;0,9",
        '"Dry weight\n(kg)","Length\r\nm","Fill\nrate"\n75000,37,.95\n80000,40,.9',
        '"Dry weight,\nkg";"Length\n[m]";"Fill rate\n%"\n75000;37;95\n80000;40;90',
        "Dry weight (kg),length_m,fill_rate\nkilograms,metres,-\n75000,37,.95\n80000,40,.9",
        "Dry weight (kg),Length (m),fill_rate\n-,[-],–\n75000,37,.95\n80000,40,.9",
        ",Dry weight (kg),Length (m),fill_rate\n0,75000,37,.95\n1,80000,40,.9",
        "dry_weight,length,fill_rate\nkg,m,%\n75000,37,95\n80000,40,90",
        "dry_weight,length (m),fill_rate\n[t],[m],[-]\n75,37,.95\n80,40,.9",
        "dry_weight (lb),length (ft),fill_rate\n75 t,37m,95%\n80 000 kg,4000 cm,0.9",
    ],
)
def test_units_in_headings_rows_and_cells(tmp_path, text):
    columns, said = read(csv(tmp_path, text))
    assert columns == read(Pasted(text))[0] == METRIC
    assert "is 165346.7 lb" in said


def test_one_column_with_a_unit(tmp_path):
    for text in ("Masses\nDry weight (t)\n75\n80", "dry_weight\nt\n75\n80"):
        assert read(csv(tmp_path, text))[0] == {"dry_weight": METRIC["dry_weight"]}


def test_a_raised_power_may_stand_in_both_the_heading_and_the_row_of_units(tmp_path):
    columns, _ = read(csv(tmp_path, "wetted_area (m²),length\nm²,m\n100,30"))
    assert columns["wetted_area"] == approx([100 / FT**2])


def test_a_first_case_without_numbers_is_no_row_of_units(tmp_path):
    columns, _ = read(csv(tmp_path, "name,crews.tiles,removal_rate.tiles\nA,,auto\nB,2,.5"))
    assert (columns["case"], columns["removal_rate.tiles"]) == (["A", "B"], [None, 0.5])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Dry weight (m),length\n1,2", r'column "Dry weight \(m\)": expected a mass such as lb, but m is a length'),
        ("dry_weight,length\nkg,zorks\n1,2", "'zorks' is no unit"),
        ("dry_weight,length\n1 m,2", "line 2, column dry_weight: expected a mass"),
        ("Dry weight (kg),length\n#DIV/0!,2", r"line 2, column Dry weight \(kg\): expected a number"),
        ("dry_weight (lb),Dry weight (kg)\n1,2", "are both dry_weight"),
        ("Dry weight (kg),length\nlb,ft\n1,2", "line 1: the heading .* says kg, but the row of units under it says lb"),
        ("dry_weight_kg\nlb\n1", "says kg, but the row of units under it says lb"),
        ("dry_weight,lenght (m)\n1,2", "Did you mean length"),
    ],
)
def test_refused_columns(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read(csv(tmp_path, text))


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
@pytest.mark.parametrize("vary", [{"dry_weight": [1e5, 2e5], "length": [99.5]}, {"cooling": [40, 50], "mode": [2]}])
def test_a_sweep_reads_its_own_file_and_names_what_it_passes_over(tmp_path, kind, vary):
    sweep(Case(), vary, **{kind: tmp_path / f"own.{kind}"})
    columns, said = read(tmp_path / f"own.{kind}")
    assert columns == {name: values * (2 // len(values)) for name, values in vary.items()}
    assert "passed over" in said
    assert "mission_reliability" in said


def test_remarks_are_named_in_a_python_warning(tmp_path):
    with pytest.warns(UserWarning, match='this column is passed over: "Notes"'):
        sweep(Case(), cases=csv(tmp_path, "length,Notes\n100,long"))


def test_a_workbook_reads_as_it_shows(tmp_path):
    rows = [
        ["Study of 3 May"],
        [],
        [None, "Name", "Dry weight", "Length (m)", "Fill rate (%)"],
        [None, "Größe, 1", (75000, '#,##0" kg"'), 37, (0.95, "0%")],
        [None, 2, "80 t", (40, "0.0"), 90],
    ]
    columns, said = read(workbook(tmp_path, {"About": [["Read me"]], "Cases": rows, "Empty": []}))
    assert columns == {"case": ["Größe, 1", "2"], **METRIC}
    assert 'the sheet "Cases" is read, and not "About".' in said


def test_the_sheet_is_the_named_or_the_open_one(tmp_path):
    path = workbook(tmp_path, {"Old": [["length"], [1.234]], "New": [["length"], [2]]}, active="New")
    assert read(path)[0] == {"length": [2]}
    assert read(path, worksheet="old") == ({"length": [1.234]}, "")
    with pytest.raises(InputError, match=r'no sheet "Nwe"\. It has "Old", "New"'):
        read(path, worksheet="Nwe")


def test_a_fault_in_a_workbook_is_placed(tmp_path):
    with pytest.raises(InputError, match='sheet "S", line 4, column length: expected a number'):
        read(workbook(tmp_path, {"S": [["name", "length"], ["two\nlines", 1], [], ["b", (45000, "yyyy-mm-dd")]]}))


def test_a_formula_counts_by_its_stored_result(tmp_path):
    from openpyxl import Workbook

    with xlsxwriter.Workbook(path := tmp_path / "f.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_column(0, 0, ["length", 50])
        sheet.write_formula(2, 0, "=2*A2", None, 100)
    assert read(path)[0] == {"length": [50, 100]}
    never_computed = Workbook()
    for cell in ("length", 50, "=2*A2"):
        never_computed.active.append([cell])
    never_computed.save(path)
    with pytest.raises(InputError, match="cell A3: this formula has no stored result"):
        read(path)


def test_a_damaged_or_swollen_workbook_is_refused(tmp_path):
    path = workbook(tmp_path, {"S": [["length"], [1]]})
    whole = path.read_bytes()
    path.write_bytes(whole[:-300])
    with pytest.raises(InputError, match="damaged workbook"):
        read(path)
    path.write_bytes(whole)
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/more.xml", bytes(65_000_000))
    with pytest.raises(InputError, match="limit of 64 MB"):
        read(path)


@pytest.mark.parametrize(
    ("label", "saved_as", "named"),
    [("лыжный", "cp1251", "Windows-1251"), ("基准型", "gbk", "GBK"), ("基準ソ①", "cp932", "Shift JIS")],
)
def test_an_encoding_is_guessed_aloud_or_named(tmp_path, label, saved_as, named):
    path = csv(tmp_path, f"name,length\n{label},100", saved_as)
    assert "its encoding is a guess" in read(path)[1]
    with warnings.catch_warnings(action="error"):
        assert sweep(Case(), cases=path, encoding=named)["case"].tolist() == [label]
    assert read(csv(tmp_path, f"name,length\n{label},100", "utf-8-sig"), encoding=named)[0]["case"] == [label]


@pytest.mark.parametrize(
    ("named", "message"), [("klingon", "no encoding called"), ("hex", "no encoding"), ("utf-8", "line 2: this is not")]
)
def test_a_wrong_encoding_is_refused(tmp_path, named, message):
    with pytest.raises(InputError, match=message):
        read(csv(tmp_path, "name,length\nлыжный,100", "cp1251"), encoding=named)


def test_an_item_list_takes_times_in_any_unit(tmp_path):
    rows = [
        ["Item", "Rate", "Isolation (h)", "Checkout", "Interchange"],
        [None, None, None, "s"],
        ["a", 5, 0.5, 90, "2 h"],
    ]
    equipment = read_equipment(workbook(tmp_path, {"S": rows}))
    plain = read_equipment(csv(tmp_path, "name,rate,isolation,checkout,interchange\na,5,30,1.5,120"))
    assert predict(equipment).manhours_per_action == predict(plain).manhours_per_action == approx(151.5 / 60)


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize(
    ("index", "names"),
    [
        (None, None),
        (list("ABC"), list("ABC")),
        ([4, 7, 9], list("479")),
        ([list("AAB"), list("xyx")], ["A, x", "A, y", "B, x"]),
    ],
)
def test_the_index_that_pandas_saves_only_names_the_rows(tmp_path, separator, index, names):
    pd.DataFrame({"pad_days": [5, 10, 24]}, index).to_csv(path := tmp_path / "a.csv", sep=separator)
    columns, said = read(path)
    assert (columns.pop("case", None), columns) == (names, {"pad_days": [5, 10, 24]})
    assert ("no heading" in said) == (index == [4, 7, 9])


@pytest.mark.parametrize("text", ['"pad_days"\n"1",5\n"2",10', "pad_days,\n0,5\n1,10"])
def test_row_numbers_under_no_heading_of_their_own_are_no_decimals(tmp_path, text):
    with pytest.raises(InputError, match="line 2: this row has two cells, under one heading"):
        read(csv(tmp_path, text))


def test_decimal_commas_that_could_follow_row_numbers_are_named(tmp_path):
    columns, said = read(csv(tmp_path, pd.DataFrame({"pad_days": [5, 10, 24]}).to_csv(index_label=False)))
    assert columns == {"pad_days": [0.5, 1.1, 2.24]}
    assert '"0,5" is read as one number, 0.5.' in said
    assert read(csv(tmp_path, "pad_days\n0,5\n4,5\n2,25")) == ({"pad_days": [0.5, 4.5, 2.25]}, "")


@pytest.mark.parametrize(("heading", "is_named"), [("mass", True), ("Dry mass (kg)", True), ("Case ID", False)])
def test_an_index_of_numbers_that_is_no_input_is_named(heading, is_named):
    said = read(pd.DataFrame({"length": [80]}, pd.Index([90000], name=heading)))[1]
    assert (f'the index "{heading}" only names the rows' in said) == is_named


def test_a_saved_index_that_pandas_has_read_again_is_no_input(tmp_path):
    assert read(pd.read_csv(csv(tmp_path, ",pad_days\n0,5\n1,10")))[0] == {"pad_days": [5, 10]}


def test_an_input_in_the_index_of_a_data_frame_is_read():
    table = pd.DataFrame({"name": ["A", "B"], "dry_weight": [9e4, 2e5], "length": [80, 90]})
    for index in ("dry_weight", ["name", "dry_weight"], ["dry_weight", "length"]):
        assert read(table.set_index(index))[0] == read(table)[0]
        assert Case(table.set_index(index))["dry_weight"].tolist() == [9e4, 2e5]
    in_tonnes = pd.Series([80, 90], pd.Index([75, 80], name="Dry weight (t)"), name="length")
    assert sweep(Case(), cases=in_tonnes)["dry_weight"].tolist() == METRIC["dry_weight"]
    assert "Did you mean dry_weight" in read(pd.DataFrame({"length": [80]}, pd.Index([9e4], name="dry_wieght")))[1]


@pytest.mark.parametrize("orient", ["dict", "list", "series", "records"])
def test_a_dict_takes_the_headings_and_gaps_that_its_data_frame_does(orient):
    table = pd.DataFrame(
        {"Dry weight\n(kg)": [75000, 80000], "Length (m)": [37, 40], "Fill rate %": [95, 90], "Shifts": [2, None]}
    )
    expected = {**METRIC, "fill_rate": approx([0.95, 0.9]), "shifts": [2, ""]}
    assert read(table.to_dict(orient))[0] == expected == read(table)[0]


@pytest.mark.parametrize("heading", ["Mission duration", "Mission time", "Mission hours", "Mission days"])
def test_other_words_for_the_mission_s_length_lead_to_that_input(heading):
    with pytest.raises(InputError, match="Did you mean mission_length"):
        read({heading: [240]})


def test_none_in_a_list_of_values_releases_an_override():
    assert read({"abort_rate.tiles": [None, 0.5]})[0] == {"abort_rate.tiles": [None, 0.5]}


def test_a_data_frame_may_have_a_row_of_units(tmp_path):
    table = pd.read_csv(csv(tmp_path, "dry_weight,length\nt,m\n75,37\n80,40"))
    assert sweep(Case(), cases=table).to_frame()["length"].to_dict() == approx({1: 37 / FT, 2: 40 / FT})


def test_empty_cells_of_a_file_are_named(tmp_path):
    study = sweep(Case(), cases=csv(tmp_path, "dry_weight,length\n90000,80\n,90\n,100"))
    assert study.warnings[-1].endswith("that the sweep starts from: dry_weight (2 cases).")


def test_a_merged_value_reaches_every_cell_that_it_covers(tmp_path):
    with xlsxwriter.Workbook(path := tmp_path / "m.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.merge_range("A1:E1", "1996 trade study")
        sheet.write_row("A2", ["Dry weight", "Length", "Wing span"])
        sheet.merge_range("D2:E3", "Shifts")
        sheet.write("A3", "lb")
        sheet.merge_range("B3:C3", "m")
        sheet.merge_range("A4:A6", 90000)
        sheet.merge_range("B4:C4", 30)
        sheet.write_row("B5", [40, 20])
        sheet.write_row("B6", [50, 25])
        sheet.merge_range("D4:E7", 2)
    assert read(path)[0] == {
        "dry_weight": [90000] * 3,
        "length": approx([30 / FT, 40 / FT, 50 / FT]),
        "wing_span": approx([30 / FT, 20 / FT, 25 / FT]),
        "shifts": [2] * 3,
    }


def test_a_formula_that_holds_only_a_placeholder_is_refused(tmp_path):
    path = workbook(tmp_path, {"S": [["pad_days"], [0], ["=2*12"]]})
    with pytest.raises(InputError, match="cell A3: this formula has no stored result"):
        read(path)
    rewrite(path, {b' fullCalcOnLoad="1"': b""})  # As a spreadsheet saves a formula that does give 0.
    assert read(path)[0] == {"pad_days": [0, 0]}


def rewrite(path, changes):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in parts.items():
            for old, new in changes.items():
                content = content.replace(old, new)
            archive.writestr(name, content)


@pytest.mark.parametrize("shown", ["#,##0 [$kg]", "[$kg-407] 0.0", r"0\ \k\g", '[Blue]0_)"kilos"', "#,##0 kg"])
def test_a_unit_in_a_cell_s_format_counts(tmp_path, shown):
    assert read(workbook(tmp_path, {"S": [["dry_weight"], [(75000, shown)]]}))[0] == {
        "dry_weight": [approx(75000 / LB)]
    }


@pytest.mark.parametrize(
    ("stored", "shown", "pounds"),
    [
        (75000, '#,##0.0,"t"', 75000 / LB),
        (75e6, '0,, "t"', 75000 / LB),
        (75000, '0 "㎏"', 75000 / LB),
        (75000, '0,"klb"', 75000),
        (75000, '#,##0,"k"', 75000),
        (75000, '0.000,,"M"', 75000),
        (75000, "#,##0,", 75000),
    ],
)
def test_the_unit_in_a_format_is_that_of_the_number_as_shown(tmp_path, stored, shown, pounds):
    assert read(workbook(tmp_path, {"S": [["dry_weight"], [(stored, shown)]]}))[0] == {"dry_weight": [approx(pounds)]}


def test_other_words_in_a_cell_s_format_are_named(tmp_path):
    columns, said = read(workbook(tmp_path, {"S": [["shifts"], [(2, '0 "crews"')], [(3, "[$-409]0.00E+00")]]}))
    assert columns == {"shifts": [2, 3]}
    assert 'formatted with "crews", which' in said


def test_the_doubts_about_a_workbook_reach_a_python_program(tmp_path):
    path = workbook(tmp_path, {"New": [["dry_weight"], [(75000, '0 "kg dry"')]], "Old": [["dry_weight"], [9e4]]})
    with pytest.warns(UserWarning, match="cases.xlsx") as heard:
        sweep(Case(), cases=path)
    said = " ".join(str(warning.message) for warning in heard)
    assert 'the sheet "New" is read, and not "Old"' in said
    assert 'formatted with "kg dry"' in said


def test_a_duration_is_read_in_hours_and_a_time_of_day_is_refused(tmp_path):
    cells = [["Mission\nlength", "Pad days"], [(10.0625, "[h]:mm"), (1.5, "[mm]:ss")], [(1 / 96, "[h]:mm:ss"), 2]]
    expected = {"mission_length": [241.5, 0.25], "pad_days": [1.5, 2]}
    assert read(workbook(tmp_path, {"S": cells}))[0] == expected
    spans = {"mission_length": pd.to_timedelta([241.5, 0.25], "h"), "pad_days": [datetime.timedelta(1.5), 2]}
    assert read(pd.DataFrame(spans))[0] == expected
    with pytest.raises(InputError, match=r"the format \[h\]:mm"):
        read(workbook(tmp_path, {"S": [["pad_time"], [(0.0625, "h:mm")]]}))


def test_a_strict_open_xml_workbook_reads_as_a_usual_one(tmp_path):
    path = workbook(tmp_path, {"S": [["name", "length"], ["A", (37, '0" m"')]]})
    usual, strict = b"http://schemas.openxmlformats.org/", b"http://purl.oclc.org/ooxml/"
    rewrite(
        path,
        {
            usual + b"spreadsheetml/2006/main": strict + b"spreadsheetml/main",
            usual + b"officeDocument/2006/relationships": strict + b"officeDocument/relationships",
            b"<workbook ": b'<workbook conformance="strict" ',
        },
    )
    assert read(path)[0] == {"case": ["A"], "length": [approx(37 / FT)]}
