"""Files as people really save them, and files that are something else."""

import csv
import io
import re
import shutil

import pytest

from ram_tui import InputError, load
from ram_tui.cli.check import examine
from ram_tui.files.store import MAX_BYTES, read_case
from tests.support.legacy_files import LEGACY, RECORDED, edited, parsed


def each_line(change):
    return lambda text: "".join(change(line) + "\n" for line in text.splitlines())


def through_a_spreadsheet(separator, decimal=".", quoting=csv.QUOTE_MINIMAL):
    def save(text):
        stream = io.StringIO()
        for row in csv.reader(text.splitlines()):
            cells = [cell.replace(".", decimal) if re.fullmatch(r"[-+.E\d]+", cell) else cell for cell in row]
            csv.writer(stream, delimiter=separator, quoting=quoting).writerow(cells + [""] * (15 - len(cells)))
        return stream.getvalue()

    return save


VARIANTS = {
    "LF": lambda text: text,
    "CR": lambda text: text.replace("\n", "\r"),
    "no last line end": str.rstrip,
    "Ctrl-Z and padding": lambda text: text + "\x1a" + "\x00" * 77,
    "UTF-8 with a BOM": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "D exponents": lambda text: re.sub(r"(?<![^,\n])(\d+)(?=[,\n])", r"\g<1>0D-1", text.replace("E-0", "D-0")),
    "blanks and tabs": each_line(lambda line: " \t" + line.replace(",", " \t,\t ") + "\t "),
    "no quotes": lambda text: text.replace('"', ""),
    "lower case": str.lower,
    "empty rows": lambda text: "\n,,,\n" + text.replace("\n", "\n\n ;;\n"),
    "a title": lambda text: "Orbiter, rev. 3, 1996\n=====\n" + text,
    "trailing semicolons": each_line(lambda line: line + ";;;"),
    "trailing commas": through_a_spreadsheet(","),
    "every cell quoted": through_a_spreadsheet(",", quoting=csv.QUOTE_ALL),
    "semicolons": through_a_spreadsheet(";"),
    "semicolons and decimal commas": through_a_spreadsheet(";", ","),
    "quoted decimal commas": through_a_spreadsheet(",", ","),
    "tabs and decimal commas": through_a_spreadsheet("\t", ","),
    "each line one cell, quoted only if need be": each_line(
        lambda line: '"' + line.replace('"', '""') + '"' if "," in line else line.strip('"')
    ),
    "each line one cell": each_line(lambda line: '"' + line.replace('"', '""') + '"'),
}


def contents(path):
    finding = examine(path, tables=True)
    assert finding.verdict != "refused", finding.line
    rows = [[cell.upper() if isinstance(cell, str) else cell for cell in row] for t in finding.tables for row in t.rows]
    return rows or read_case(path)[:2]


@pytest.mark.parametrize("variant", VARIANTS)
def test_as_really_saved(variant, tmp_path):
    for clean in (LEGACY / "VARIABLE.DAT", RECORDED / "SAMPLE92", RECORDED / "ORBITER.CST", RECORDED / "ORBITER.PAR"):
        path = tmp_path / clean.name
        shutil.copy(clean, path)
        expected, changed = contents(path), VARIANTS[variant](clean.read_text())
        path.write_bytes(changed if isinstance(changed, bytes) else changed.encode())
        assert contents(path) == expected


@pytest.mark.parametrize("encoding", ["cp437", "cp1252", "utf-8", "utf-16"])
def test_a_name_in_any_encoding(encoding, tmp_path):
    lines = edited({"name.tiles": '"Hülle, "côté" 2"'})
    (tmp_path / "A.DAT").write_text("\r\n".join(lines), encoding, newline="")
    case, notes, *_ = read_case(tmp_path / "a")
    assert case["name.tiles"] == 'Hülle, "côté" 2'
    assert len(notes) == encoding.startswith("cp")


def test_a_name_in_a_code_page_that_we_do_not_know_is_pointed_out(tmp_path):
    (tmp_path / "A.DAT").write_text("\n".join(edited({"name.tiles": '"Плитки"'})), "cp866")
    assert "check the spelling of" in examine(tmp_path / "A.DAT").line


def test_a_thousands_point_among_decimal_commas_is_refused():
    text = through_a_spreadsheet(";", ",")((LEGACY / "DEFAULT.DAT").read_text()).replace(";10000", ";10.000")
    with pytest.raises(InputError, match=r"line 188, dry_weight: expected a number with a decimal comma"):
        parsed(text.splitlines())


def test_a_file_is_found_in_any_letter_case_and_known_by_its_contents(tmp_path):
    assert read_case(LEGACY / "shuttle").path == LEGACY / "SHUTTLE.DAT"
    shutil.copy(LEGACY / "SHUTTLE.DAT", tmp_path / "old.toml")
    shutil.copy(RECORDED / "format-1.toml", tmp_path / "new.dat")
    assert load(tmp_path / "old") == load(LEGACY / "shuttle")
    assert load(tmp_path / "new") == load(RECORDED / "format-1")


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ((RECORDED / "ORBITER.CST").read_bytes(), r"is a cost model file \(.CST\), which holds results"),
        ((RECORDED / "ORBITER.PAR").read_bytes(), r"is a parametric file \(.PAR\), which holds results"),
        (b"", "is empty"),
        (b"Dear Sir,\nwe regret\n", "line 1: not a RAM file"),
        (b"10000,70,2\r\n", "line 2: expected inspection_interval.*found the end of the file"),
        (b"1," * 6000, "line 1: the line is longer than the limit"),
        (b"1\n" * MAX_BYTES, "larger than the limit of 1 MB"),
    ],
    ids=range(7),
)
def test_what_is_no_input_file_is_named(data, message, tmp_path):
    (tmp_path / "A.DAT").write_bytes(data)
    with pytest.raises(InputError, match=message):
        load(tmp_path / "A.DAT")


@pytest.mark.parametrize(
    ("name", "pattern", "change", "note"),
    [
        # What LibreOffice saves when it writes cells as they are shown.
        ("VARIABLE.DAT", r"[.\d]+E-\d+", lambda m: f"{float(m[0]):.2E}", "digits: abort_rate.wing_group = .000782"),
        # What it saves after an import in German.
        ("SHUTTLE.DAT", r"(?<=,)(\d+)\.(\d{3})\b", r"\1\2", "1000 times too large: fuselage_area = 6970385 (line 173)"),
    ],
)
def test_numbers_that_a_spreadsheet_changed_are_pointed_out(name, pattern, change, note):
    text = through_a_spreadsheet(",")((LEGACY / name).read_text())
    assert parsed(text.splitlines())[1] == []
    assert note in parsed(re.sub(pattern, change, text).splitlines())[1][0]


def test_the_scratch_files_of_the_1996_program_are_named(tmp_path):
    for name, text in {"TEMP1.DAT": "10000,70,2\n", "TEMP1.CST": "10000,70,2\n", "temp1.par": "10000\n"}.items():
        (tmp_path / name).write_text(text)
        assert examine(tmp_path / name)[1:3] == ("ok", "scratch file of the 1996 program")
    with pytest.raises(InputError, match="holds no vehicle"):
        load(tmp_path / "temp1")
