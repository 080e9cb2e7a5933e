"""Opening and saving a case, in whichever format."""

import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ram_tui.errors import InputError, warn_user
from ram_tui.files import par
from ram_tui.files.cst import parse_cst
from ram_tui.files.dat import parse_dat
from ram_tui.files.dat_values import NeedsMending
from ram_tui.files.layouts import CST, Layout
from ram_tui.files.positional import Fault, Stored, recognise
from ram_tui.files.records import Records
from ram_tui.files.saving import CASE_SUFFIXES, case_destination
from ram_tui.files.text import MEGABYTE, code_page_is_guessed, decode, find, printable, quoted, read_bytes, read_text
from ram_tui.model.inputs.case import Case
from ram_tui.words import listed

MAX_BYTES = MEGABYTE
"""A .DAT has about 7,000 bytes."""
SUFFIXES = CASE_SUFFIXES
RESULT_SUFFIXES = (".par", ".cst")

TOML = Layout("TOML case file")
PAR = Layout("parametric file (.PAR)")
SCRATCH = Layout("scratch file of the 1996 program")

_TOML_LINE = re.compile(r"""[ \t]*+(?:\[|["']?[\w.-]++["']?[\w."' \t-]*+=)""")


class Loaded(NamedTuple):
    case: Case
    notes: list[str]
    """What the user must be told about the file."""
    path: Path
    """The file that was found."""
    faults: Sequence[Fault] = ()
    """The file's values that have no answer. In `case`, others stand in for them."""


def load(path: str | Path) -> Case:
    """Read a case from a file.

    Args:
        path: A .DAT, an input file of an earlier version of RAM, or a .toml case.

    Returns:
        The vehicle in the file.

    Warns:
        UserWarning: For each thing that must be said about how the file was read.
    """
    loaded = read_case(path)
    for note in loaded.notes:
        warn_user(note)
    return loaded.case


def read_case(path: str | Path, *, to_mend: bool = False) -> Loaded:
    """Read the file that `path` means, in any letter case and with or without its suffix.

    A .DAT with values that have no answer is refused, unless it is opened `to_mend` them.
    """
    found = find(path, SUFFIXES)
    try:
        return Loaded(*parse_file(read_bytes(found, MAX_BYTES), printable(str(found))), found)
    except NeedsMending as faulty:
        if not to_mend:
            raise
        return Loaded(faulty.case, faulty.notes, found, faulty.faults)
    except InputError:
        from ram_tui.files.subsystem_table import is_subsystem_table

        if found.suffix.lower() not in SUFFIXES and found.is_file() and is_subsystem_table(found):
            raise InputError(
                f"{printable(str(found))} is a table of subsystems, not a whole case. Read it with --subsystems, from"
                " the app's input parameter menu, or with with_subsystems in Python."
            ) from None
        raise


def parse_file(data: bytes, name: str) -> tuple[Case, list[str]]:
    case, notes = parse_case(decode(data, name), name)
    accented = [quoted(one) for one in case["name"] if one and not one.isascii()]
    if accented and code_page_is_guessed(data):
        notes.append(f"{name}: its text encoding had to be guessed, so check the spelling of {listed(accented)}.")
    return case, notes


def parse_case(text: str, name: str) -> tuple[Case, list[str]]:
    kind = kind_of(text, name)
    if kind is TOML:
        from ram_tui.files.toml_case import loads

        return loads(text, name), []
    if kind is SCRATCH:
        raise InputError(f"{name} is a {kind.title}, which holds no vehicle.")
    if kind in (CST, PAR):
        raise InputError(f"{name} is a {kind.title}, which holds results, not inputs. `ram check` shows them.")
    return parse_dat(Records(text, name), kind)


def kind_of(text: str, name: str) -> Layout:
    """What a file is, by its contents. Its name counts only if they do not tell."""
    lines = [line for line in text.split("\n") if line.strip() and not line.lstrip().startswith("#")]
    if len(lines) == 1 and Path(name).stem.upper() == "TEMP1":
        return SCRATCH
    if sum(bool(_TOML_LINE.match(line)) for line in lines[:200]) * 2 > len(lines[:200]):
        return TOML
    named_toml = name.lower().endswith(".toml")
    if named_toml and not any(line.count(",") > 1 for line in lines[:200]):
        return TOML
    records = Records(text, name)
    if par.is_par(records):
        return PAR
    if layout := recognise(records):
        return layout
    if named_toml:
        return TOML
    if not records.head:
        raise InputError(f"{name} is empty.")
    first = records.head[0]
    expected = "three numbers, as a .DAT starts, or format = 1, as a case file does"
    raise records.error(first.number, f"not a RAM file. Expected {expected}; found {quoted(first.text)}.")


def holds_results(path: Path) -> bool:
    """Whether a file is a .PAR or a .CST. Its name counts only if it is too large or too damaged to tell."""
    try:
        # A pipe can be read only once.
        return os.path.isfile(path) and kind_of(read_text(path, limit=MAX_BYTES), path.name) in (PAR, CST)
    except InputError:
        return path.suffix.lower() in RESULT_SUFFIXES


def read_results(path: Path) -> par.ParFile | Stored:
    """Read a .PAR or a .CST."""
    name = printable(str(path))
    text = read_text(path, limit=par.MAX_BYTES if path.suffix.lower() == ".par" else MAX_BYTES)
    kind = kind_of(text, name)
    if kind is PAR:
        return par.parse_par(Records(text, name))
    if kind is CST:
        return parse_cst(Records(text, name))
    raise InputError(f"{name} is not a .PAR or a .CST, but a {kind.title}.")


def save(case: Case, path: str | Path) -> list[str]:
    """Save a case to a file, replacing any file of that name.

    Args:
        case: One vehicle.
        path: The name of the file. Its suffix, .DAT or .toml, chooses the format.

    Returns:
        A sentence for each thing that the file cannot hold. A .toml case holds everything.
    """
    if case_destination(Path(path)).suffix == ".dat":
        from ram_tui.files.dat_writer import write_dat

        return write_dat(path, case)
    from ram_tui.files.toml_case import write_case

    write_case(path, case)
    return []
