"""Calling the restored 1996 program, which is not part of this project."""

import json
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

# Edits to a copy of its listing, each a pattern and what replaces it.
EDITS = {
    # The two floors whose absence stops it.
    "lighting floor": [(r": (?=IF FH44 <)", "\n")],
    "escape floor": [(r"(?<=Z = 1 / )FMA91", "FMA(28)")],
    # Its search for a specified reliability ends within 1e-6, and gives up if it starts far away or overshoots.
    "exact search": [
        (r"(?<=RF\(I\)\) > )\.000001", "1E-12 * (1 - F) + 3E-16"),
        (r"(?<=DF = )\(-\(T2.*", "F * LOG(F) / L1"),
        (r"\.0001(?= OR DF| THEN NEWL1)", "1E-30"),
        (r"1 / FMAC\(I\)(?=\s+IF I = 9)", "1E-6"),
    ],
    # It stops at more than 32,767 spares.
    "many spares": [(r"CINT\((?=MN)", "INT(.5 + ")],
}


class Outcome(NamedTuple):
    stop: str
    """Its message if it stopped with an error, else empty."""
    variables: dict[str, Any]
    files: dict[str, str]


class Original:
    def __init__(self, runner: Path, scratch: Path) -> None:
        self.runner, self.scratch = runner.resolve(), scratch

    def run(self, keys: Sequence[str], files: Mapping[str, str], edits: Collection[str] = ()) -> Outcome:
        """Type the keys in a folder that holds these files."""
        with tempfile.TemporaryDirectory(dir=self.scratch) as name:
            folder = Path(name)
            for file, text in files.items():
                (folder / file).write_text(text, newline="")
            variables, stop = self.call(keys, folder, "--vars", edits)
            written = {path.name: path.read_text() for path in folder.iterdir()}
            return Outcome(stop, json.loads(variables), written)

    def call(
        self, keys: Sequence[str], folder: Path, output: str, edits: Collection[str], *, live: bool = True
    ) -> tuple[str, str]:
        """Type the keys in double precision. If `live`, it computes until settled after every change.

        Returns what the flag `output` prints, and its message if it stopped with an error.
        """
        command = [sys.executable, self.runner, "-", *["--live"] * live, "--double", "--dir", folder, output, "-"]
        command += ["--listing", self.edited(edits)] if edits else []
        done = subprocess.run(command, input="".join(f"{key}\n" for key in keys), text=True, capture_output=True)
        if done.returncode not in (0, 3):
            raise RuntimeError(done.stderr)
        return done.stdout, done.stderr.strip() if done.returncode else ""

    def edited(self, edits: Collection[str]) -> Path:
        """A copy of its listing with these edits."""
        copy = self.scratch / "+".join(sorted(edits))
        if not copy.exists():
            shutil.copytree(self.runner.parent / "listing", copy, copy_function=shutil.copyfile)
            copy.chmod(0o755)
            for pattern, replacement in (change for edit in edits for change in EDITS[edit]):
                modules = [path for path in copy.iterdir() if re.search(pattern, path.read_text())]
                if len(modules) != 1:
                    raise RuntimeError(f"One module of the listing should match {pattern}, but {len(modules)} do.")
                modules[0].write_text(re.sub(pattern, replacement, modules[0].read_text()))
        return copy
