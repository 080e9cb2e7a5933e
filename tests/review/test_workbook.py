import openpyxl
import pytest
from pytest import approx

from ram_tui import Case, run
from ram_tui.model import frozen
from ram_tui.reports.cells import number
from ram_tui.reports.document import Table
from ram_tui.reports.legacy import REPORTS
from ram_tui.review.workbook import write_workbook
from ram_tui.version import VERSION

NAME = "=1+1"
CHANGES = {"name.tiles": "=SUM(A1)", "corrected.k_of_n": 1, "kva": 70, "base_mtbm.hydraulics": 40}


@pytest.fixture(scope="module")
def results():
    case = Case(CHANGES).replace({"base_mtbm_origin.hydraulics": "a supplier's test"})
    return run(frozen.freeze(case, frozen.TABLES[1]))


@pytest.fixture(scope="module")
def book(results, tmp_path_factory):
    path = tmp_path_factory.mktemp("workbook") / "review.xlsx"
    write_workbook(path, results, NAME)
    return openpyxl.load_workbook(path)


def rows(sheet):
    return {row[0]: row[1:] for row in sheet.values}


def text(sheet):
    return " ".join(cell for row in sheet.values for cell in row if isinstance(cell, str))


def test_every_sheet_names_the_version_the_vehicle_and_the_corrections(book):
    assert len(book.worksheets) == 6 + len(REPORTS)
    for sheet in book:
        assert VERSION in text(sheet)
        assert "VEHICLE IS =1+1. Computed with corrections: k_of_n." in text(sheet)
        assert not [cell for row in sheet.iter_rows() for cell in row if cell.data_type == "f"]
        assert "n/a" not in text(sheet).split()


def test_every_number_of_every_report_is_a_number(book, results):
    for report, sheet in zip(REPORTS, book.worksheets[3:], strict=False):
        tables = [part for part in report.document(results, NAME).parts if isinstance(part, Table)]
        cells = [number(cell) for table in tables for row in (*table.rows, *table.totals) for cell in row]
        written = [cell for row in sheet.values for cell in row if isinstance(cell, int | float)]
        assert written == approx([cell for cell in cells if cell is not None], rel=1e-15)


def test_inputs_have_units_and_sources(book):
    inputs = rows(book["Inputs"]) | rows(book["Subsystem inputs"])
    assert inputs["length"][1:5] == ("ft", 70, 70, "default")
    assert inputs["kva"][2:5] == (70, approx(27.874, abs=1e-3), "regression")  # Typed, but mode 0 estimates it.
    assert inputs["removal_rate.tiles"][4] == "frozen table"
    assert inputs["base_mtbm.hydraulics"][2:5] == (40, 40, "a supplier's test")
    assert inputs["shuttle_mtbm.tiles"][4] == "shuttle data"
    assert inputs["source.tiles"][2:4] == ("shuttle", "shuttle")
    assert inputs["name.tiles"][2:5] == ("=SUM(A1)", "=SUM(A1)", "typed")
    assert inputs["corrected.k_of_n"][2] == 1


def test_the_overview_has_the_answer_the_warnings_and_charts(book, results):
    overview = book["Overview"]
    assert rows(overview)["Turn time"][:2] == (approx(results["turn_time_days"]), "days")
    for words in ("What is typed for kva counts in mode 2 only", "--corrected", "at a floor or cap"):
        assert words in text(overview)
        assert words in text(book["Warnings"])
    assert len(overview._charts) == 5
    assert ("k_of_n", "corrected") in [row[1:3] for row in book["Errata"].values]
    assert "equation 15 and section 3.4.14" in text(book["Errata"])
