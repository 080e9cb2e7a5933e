"""Type random key scripts into our menus and into the restored 1996 program, and compare screens and files.

python -m dev.comparison.keys PATH/TO/run [--scripts 300] [--rough 100] [--first 0] [--record]
"""

import argparse
import re
import shutil
import sys
import tempfile
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from dev.comparison.key_walk import Walk
from dev.comparison.original import Original
from tests.support import key_scripts as scripts

LENGTH = 120
"""Random keys in a script. Then it computes, shows every report, writes the files and leaves."""


class Typist(Original):
    """Its listing gets an exact search, and counts spares past 32,767."""

    EDITS = ("exact search", "many spares")

    def questions(self) -> set[str]:
        """Every text with which its listing asks for input."""
        listing = "".join(path.read_text() for path in self.edited(self.EDITS).glob("*.BAS"))
        return set(re.findall(r'INPUT "([^"]+)" ?;', listing))

    def type(self, keys: Sequence[str], folder: Path) -> tuple[str, str]:
        """Its screens, and its message if it stopped with an error."""
        return self.call(keys, folder, "--screens", self.EDITS)


def _files(folder: Path, walk: Walk) -> dict[str, str]:
    """Under the percent and weight methods, its .DAT keeps whatever scheduled hours a deleted subsystem last had."""
    files = scripts.files_in(folder)
    if walk.methods == {"equations"}:
        return files
    return {name: re.sub(r'("DELETE",.*\n)[^,]*', r"\1", text) for name, text in files.items()}


def compare(original: Typist, seed: int, counts: Counter[str], questions: set[str], *, rough: bool) -> None:
    """A rough script has bad entries, which the two programs treat differently: only its questions are compared."""
    kind = "rough" if rough else "careful"
    with tempfile.TemporaryDirectory() as scratch:
        our_folder, its_folder = (Path(tempfile.mkdtemp(dir=scratch)) for _ in range(2))
        walk = Walk(seed, our_folder, LENGTH, rough=rough)
        keys = walk.script()
        text, stop = original.type(keys, its_folder)
        theirs = scripts.screens_in(text)
        ours = walk.screens[: len(theirs) if stop else None]
        found = list(scripts.steps_differing(ours, theirs))
        if not rough:
            found = [*scripts.screens_differing(ours, theirs, walk.stale), *found]
            counts["report screens compared"] += sum(shown.is_report for shown in ours)
        if not rough and not stop:
            written = _files(our_folder, walk)
            found += scripts.files_differing(written, _files(its_folder, walk))
            counts["files compared"] += len(written)
    questions.update(shown.question for shown in ours)
    counts[f"prompts in {kind} scripts"] += len(ours)
    agreement = f"agree until it stops: {stop.rpartition(': ')[2]}" if stop else "agree"
    counts[f"{kind} scripts that {'differ' if found else agreement}"] += 1
    if found:
        print(f"{kind} script {seed}, {len(found)} differences:", *found[:2], sep="\n  ")


def record(original: Typist) -> None:
    """Run the scripts of the tests again."""
    shown = ""
    for name in scripts.SCRIPTS:
        shutil.rmtree(scripts.RECORDED / name, ignore_errors=True)
        text, stop = original.type(scripts.keys_of(name), scripts.RECORDED / name)
        if stop:
            raise RuntimeError(f"{name}: {stop}")
        (scripts.RECORDED / f"{name}.screens").write_text(text)
        shown += text
    unasked = {question for question in original.questions() if f"{question}?" not in shown}
    print(f"The scripts show {len(original.questions() - unasked)} of its {len(original.questions())} questions.")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("runner", type=Path, help="the restored program's `run` script")
    parser.add_argument("--scripts", type=int, default=300, help="careful scripts: all screens and files must agree")
    parser.add_argument("--rough", type=int, default=100, help="scripts with mistakes: the questions must agree")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--record", action="store_true", help="record the tests' scripts instead")
    options = parser.parse_args()
    counts, questions = Counter[str](), set[str]()
    with tempfile.TemporaryDirectory() as scratch:
        original = Typist(options.runner, Path(scratch))
        if options.record:
            record(original)
            return 0
        for rough, count in ((False, options.scripts), (True, options.rough)):
            for seed in range(options.first, options.first + count):
                compare(original, seed, counts, questions, rough=rough)
        listed = original.questions()
    for what, count in sorted(counts.items()):
        print(f"{count:8} {what}")
    print(
        f"{len(listed & questions):8} of its {len(listed)} questions asked",
        *sorted(listed - questions),
        sep="\n  not: ",
    )
    return any("differ" in what for what in counts)


if __name__ == "__main__":
    sys.exit(main())
