"""Fuzz every file reader with atheris. A reader may refuse its input with InputError, and must do nothing else.

    pip install atheris
    python -m dev.fuzz -max_total_time=600

Any libFuzzer option may follow. A failing input is saved as crash-* or timeout-*; give its name to run it again.
"""

import random
import re
import sys
import tempfile
import warnings
from contextlib import suppress
from pathlib import Path

import atheris

import ram_tui.model.driver  # noqa: F401 (imported first, so that the arithmetic runs without instrumentation)

with atheris.instrument_imports(include=["ram_tui"], enable_loader_override=False):
    from ram_tui.cli.check import examine
    from ram_tui.errors import InputError
    from ram_tui.files import par, store
    from ram_tui.files import toml_case as case
    from ram_tui.files.dat_writer import dat_bytes
    from ram_tui.files.sheet import read_sheet
    from ram_tui.files.text import printable, read_text
    from ram_tui.files.toml_case import text_to_save
    from ram_tui.methods.mttr.examples import csv_template
    from ram_tui.methods.mttr.reader import read_equipment
    from ram_tui.methods.navy.aircraft import read_aircraft
    from ram_tui.methods.repair_times.mixture import read_vehicle

ROOT = Path(__file__).parents[1]
METHODS = ROOT / "ram_tui" / "methods"
SCRATCH = tempfile.TemporaryDirectory()
TOKENS = [
    *b"0 -1 1 2 .5 1E+38 1D-300 1e999 -0 nan inf 100 1,5 99999999 true auto [] {} [[a]] = # ''' \\".split(),
    *(b"", b'"', b",", b";", b"\t", b"\r", b"\n", b"\x1a", b"\xff", b"DELETE", b"COMPUTE", b"SHUTTLE", b"AIRCRAFT"),
]


def a_case(path):
    """What was read must also survive being saved."""
    loaded = store.read_case(path).case
    assert case.loads(case.dumps(loaded), "") == loaded
    changed = loaded.replace(length=99, crews={"tiles": 3})
    assert case.loads(text_to_save(read_text(path), changed), "") == changed
    dat_bytes(loaded, "")


def a_check(path):
    line = examine(path, tables=True).line
    assert line == printable(line)


def a_recording(path):
    before = par.read_par(path)
    par.append(path, par.Record(*[1.0] * 14))
    assert par.read_par(path)[:-1] == before


def a_sheet(path):
    sheet = read_sheet(path)
    return [row.number(column) for row in sheet.rows for column in sheet.columns[-2:]]


def contents(*patterns, under=ROOT):
    return [path.read_bytes() for pattern in patterns for path in sorted(under.glob(pattern))]


def earlier_layouts():
    lines = (ROOT / "legacy_inputs" / "WEIGHTS.DAT").read_bytes().splitlines(keepends=True)
    return [b"".join(lines[:167] + lines[172:]), b"".join(lines[:207] + lines[212:])]


# Each reader, the name of its file, and good files to start from.
TARGETS = [
    (a_case, "a.dat", contents("legacy_inputs/[DV]*.DAT", "tests/recorded/files/SAMPLE92") + earlier_layouts()),
    (a_case, "a.toml", contents("tests/recorded/files/*.toml")),
    (a_check, "a.cst", contents("tests/recorded/files/ORBITER.*")),
    (a_recording, "a.par", contents("tests/recorded/files/*.PAR")),
    (a_sheet, "a.csv", contents("repair_times/*.csv", under=METHODS)),
    (read_vehicle, "a.csv", contents("repair_times/*.csv", under=METHODS)),
    (read_equipment, "a.toml", contents("mttr/data/*.toml", under=METHODS)),
    (read_equipment, "a.csv", [csv_template("starter").encode()]),
    (read_aircraft, "a.toml", contents("navy/examples/*.toml", under=METHODS)),
]


def read(data):
    """The first byte chooses the reader."""
    if data:
        reader, name, _ = TARGETS[data[0] % len(TARGETS)]
        path = Path(SCRATCH.name, name)
        path.write_bytes(data[1:])
        with suppress(InputError):
            reader(path)


def mutate(data, max_size, seed):
    """Half the time, swap whole values, which gets past the syntax far more often than changing bytes does."""
    dice = random.Random(seed)
    values = list(re.finditer(rb"[^\s,;=]+", data[1:]))
    if dice.random() < 0.5 or not values:
        return atheris.Mutate(data, max_size)
    old = dice.choice(values)
    new = dice.choice(TOKENS) if dice.random() < 0.7 else dice.choice(values)[0]
    return (data[: old.start() + 1] + new + data[old.end() + 1 :])[:max_size]


def main():
    warnings.simplefilter("error", RuntimeWarning)
    corpus = Path(SCRATCH.name, "corpus")
    corpus.mkdir()
    for number, (_, _, samples) in enumerate(TARGETS):
        for index, sample in enumerate(samples):
            (corpus / f"{number}-{index}").write_bytes(bytes([number]) + sample)
    replaying = any(not argument.startswith("-") for argument in sys.argv[1:])
    options = ["-timeout=10", "-max_len=20000", *sys.argv[1:], *([] if replaying else [str(corpus)])]
    atheris.Setup([sys.argv[0], *options], read, custom_mutator=mutate)
    atheris.Fuzz()


if __name__ == "__main__":
    main()
