"""`ram check`: what each file is, and what is wrong with it."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ram_tui.cli.output import Format, print_result, print_text
from ram_tui.errors import InputError
from ram_tui.files import par, sheet, store
from ram_tui.files.cst import parse_cst
from ram_tui.files.layouts import CST
from ram_tui.files.paths import with_wildcards_expanded
from ram_tui.files.positional import Stored
from ram_tui.files.records import Records
from ram_tui.files.saving import Destination, check_destinations
from ram_tui.files.subsystem_table import apply_table, is_subsystem_table, read_table
from ram_tui.files.text import decode, find, printable, read_bytes
from ram_tui.model.driver import run
from ram_tui.model.inputs.case import Case
from ram_tui.model.machinery.notation import QUANTITIES
from ram_tui.model.mass_statement import MarginError
from ram_tui.notes import Note, listening
from ram_tui.reports.cst_view import cst_tables
from ram_tui.reports.document import AS_IN_1996, Column, Document, Table
from ram_tui.reports.xlsx import write_xlsx
from ram_tui.review.warnings import input_warnings
from ram_tui.words import counted

_SUFFIXES = (*store.SUFFIXES, ".cst", ".par")


class Finding(NamedTuple):
    file: str
    verdict: str
    kind: str
    remarks: str
    tables: Sequence[Table] = ()

    @property
    def line(self) -> str:
        return f"{self.file}: {self.verdict}{self.kind and f', {self.kind}'}. {self.remarks}".rstrip()


def command(
    file: Path, /, *files: Path, tables: bool = False, format: Format = "text", xlsx: Path | None = None
) -> None:
    """Say what each file is, and what is wrong with it, in one line. The exit status is 1 if any is refused.

    Parameters
    ----------
    file
        A .DAT, an earlier input file, a .toml case, a .CST, a .PAR or a table of subsystems. For a folder, all such
        files in it are checked, except for tables.
    files
        More files or folders. The wildcards * and ? work in any shell.
    tables
        Show what each .CST and .PAR holds, with labels. For a single file, this is always done.
    format
        How to print the result. The CSV of a single .CST or .PAR is just its tables.
    xlsx
        Save the tables as a workbook.
    """
    paths = [path for given in with_wildcards_expanded([file, *files]) for path in _files_under(given)]
    check_destinations([Destination("--xlsx", xlsx, ".xlsx")], paths)
    findings = [examine(path, tables=tables or len(paths) == 1) for path in paths]
    contents = [table for finding in findings for table in finding.tables]
    columns = [Column(heading) for heading in ("File", "Verdict", "Kind", "Remarks")]
    everything = Document("File check", [Table("Files", columns, [finding[:4] for finding in findings]), *contents])
    if format == "text":
        print_text("".join(finding.line + "\n" for finding in findings))
        if contents:
            print_text("\n")
    if format == "text" or (format == "csv" and len(paths) == 1 and contents):
        if contents:
            print_result(Document("", contents), format)
    else:
        print_result(everything, format)
    if xlsx:
        write_xlsx(xlsx, [everything])
    if refused := sum(finding.verdict == "refused" for finding in findings):
        raise InputError(f"{refused} of {counted(len(findings), 'file')} refused.")


def _files_under(path: Path) -> list[Path]:
    """A folder's files with one of our suffixes, or with none, as in 1992. Hidden ones are left out."""
    found: list[Path] = []
    closed: list[OSError] = []
    for folder, folders, names in os.walk(path, onerror=closed.append):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        visible = (Path(folder, name) for name in sorted(names) if not name.startswith("."))
        found += (entry for entry in visible if entry.suffix.lower() in ("", *_SUFFIXES))
    return [*found, *(Path(error.filename) for error in closed)] or [path]


def examine(path: Path, *, tables: bool = False) -> Finding:
    name, kind = printable(str(path)), ""
    try:
        if os.path.isdir(path):
            raise InputError("No RAM file can be read in this folder.")
        path = find(path, _SUFFIXES)
        name = printable(str(path))
        if path.suffix.lower() not in _SUFFIXES and path.is_file() and is_subsystem_table(path):
            kind = "table of subsystems"
            return _accepted(name, kind, *_subsystem_remarks(path))
        named_par = path.suffix.lower() == ".par"
        if named_par and os.path.getsize(path) > par.MAX_BYTES:
            count = f"{par.count_records(path):,} records, too many to show. Below its first line it is plain CSV."
            return Finding(name, "ok", store.PAR.title, count)
        data = read_bytes(path, par.MAX_BYTES if named_par else store.MAX_BYTES)
        text = decode(data, name)
        layout = store.kind_of(text, name)
        kind = layout.title
        if layout is store.SCRATCH:
            return Finding(name, "ok", kind, "It holds no vehicle.")
        if layout is store.PAR:
            records = par.parse_par(Records(text, name)).records
            count = f"{counted(len(records), 'record')}."
            return Finding(name, "ok", kind, count, [_par_table(name, records)] if tables else ())
        if layout is CST:
            stored = parse_cst(Records(text, name))
            vehicle = f'Vehicle "{printable(stored.values["vehicle"][:80])}".'
            return _accepted(name, kind, vehicle, stored.notes, _cst_tables(stored) if tables else ())
        case, notes = store.parse_file(data, name)
        results = run(case)
    except InputError as error:
        is_unknown_sheet = not kind and path.suffix.lower() in sheet.SUFFIXES and path.is_file()
        why = _unknown_sheet(path) if is_unknown_sheet else _without_file_name(str(error), name)
        return Finding(name, "refused", kind, why)
    vehicle = f"Mode {results['mode']:g}, {results['dry_weight']:,.0f} lb."
    return _accepted(name, kind, vehicle, [*notes, *input_warnings(results)])


def _subsystem_remarks(path: Path) -> tuple[str, list[str]]:
    """What a table of subsystems makes of the default vehicle, and the notes on reading it."""
    heard: list[Note] = []
    with listening(heard.append):
        table = read_table(path, encoding_flag="--subsystems-encoding")
        try:
            case, notes = apply_table(Case(), table)
        except MarginError as error:
            raise InputError(f"{error} with --spread-margin.") from None
    weight = f", {run(case)['dry_weight']:,.0f} lb" if case["mode"] else ""
    notes = [*(note.text for note in heard if note.doubt), *notes]
    summary = f"{counted(len(table.rows), 'row')}{weight}. --subsystems reads it."
    return summary, [note.removeprefix(f"{table.name}: ") for note in notes]


def _unknown_sheet(path: Path) -> str:
    """Why a CSV file or a workbook that is none of RAM's files is no table of subsystems either."""
    why = "It needs a column that names the subsystems, and one for an input that they have."
    try:
        with listening():
            read_table(path)
    except InputError as error:
        why = _without_file_name(str(error), printable(str(path)))
    return f"RAM does not know this file: it is no case, .CST or .PAR, nor a sound table of subsystems. {why}"


def _accepted(name: str, kind: str, vehicle: str, notes: Sequence[str], tables: Sequence[Table] = ()) -> Finding:
    remarks = [_without_file_name(note, name) if note.startswith(f"{name}:") else note for note in notes]
    return Finding(name, "ok with notes" if notes else "ok", kind, " ".join([vehicle, *remarks]), tables)


def _without_file_name(message: str, name: str) -> str:
    """A message without the file's name, which its line starts with already."""
    rest = message.removeprefix(name)
    rest = "It" + rest if rest.startswith(" ") else rest.lstrip(",: ")
    return rest if "_" in rest.partition(" ")[0] else rest[:1].upper() + rest[1:]


def _stored_column(heading: str, unit: str = "") -> Column:
    return Column(heading, unit, digits=AS_IN_1996)


def _par_table(name: str, records: list[par.Record]) -> Table:
    units = (QUANTITIES[field].unit if field in QUANTITIES else "" for field in par.Record._fields)
    return Table(name, list(map(_stored_column, par.Record._fields, units)), records)


def _cst_tables(stored: Stored) -> list[Table]:
    """The file's tables without their column of line numbers, so that files with the same values give the same CSV."""
    return [
        Table(f"{stored.name}: {table.title}", table.columns[:-1], [row[:-1] for row in table.rows])
        for table in cst_tables(stored)
    ]
