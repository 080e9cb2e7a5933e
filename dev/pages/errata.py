"""Write docs/reference/errata.md with each slip's effect on the sample vehicles: python -m dev.pages.errata"""

import textwrap
from collections.abc import Iterable, Iterator
from pathlib import Path

from dev.pages.markdown import table
from dev.pages.model import DOCS
from ram_tui.files.store import read_case
from ram_tui.model.driver import run
from ram_tui.model.equations.parametric import HEADLINES
from ram_tui.model.inputs.case import Case
from ram_tui.model.results import Results
from ram_tui.review import errata
from ram_tui.review.errata_entries import ENTRIES, has_switch, title
from ram_tui.review.movements import WORDS
from ram_tui.words import rounded

PAGE = DOCS / "errata.md"
SAMPLES = Path(__file__).parents[2] / "legacy_inputs"

_INTRODUCTION = """\
# Errata

The 1996 program has slips that change its numbers. RAM computes as listed unless told otherwise, so that old results
can be reproduced, and every report says which corrections it used.

```sh
ram errata ORBITER.DAT                     # each erratum's effect on that vehicle, and both answers side by side
ram errata ORBITER.DAT --entry k_of_n      # one entry of this page
ram run ORBITER.DAT --set corrected.k_of_n=1
ram run ORBITER.DAT --corrected --recompute
```

In the app, main menu choice 13 does the same. If the corrections would move mission reliability, manhours, manpower,
turn time or fleet size by more than 10%, `ram run` and the app say so in one line.

Loading a .DAT freezes five tables at their stored values, which were computed with the slips. `--corrected` leaves
those as they are; add `--recompute` to release them. "Corrected" means that the program does what its sources say. It
does not mean that the result has been checked against a real vehicle.

"The manual" is Ebeling, NASA-CR-203254, whose appendix C is the listing. "The 1992 report" is Ebeling and Beasley,
NASA-CR-190626; figures for "the 1992 aircraft" put its design data into the equation, with length plus span as the
length. Evidence is *direct* if a source or the listing itself states the right form, and *indirect* if that form is
inferred. Signs and constants that only the scan leaves in doubt are in [readings.md](readings.md).

`python -m dev.pages.errata` writes this page, and measures its figures on the vehicles in `legacy_inputs/`.
"""

_METHOD = (
    "Under each entry, *frozen* is the effect of that correction alone on the file as loaded, *released* is the same"
    " with `--recompute`, and *last* is its effect with the tables released and every other correction on. The two"
    " headline results that move most are given, or else another result that moves. Samples on which it has no effect"
    " are left out."
)

Settings = tuple[Results, Results, Results]


def _settings(path: Path) -> Settings:
    loaded = run(read_case(path).case)
    released = errata.released(loaded) or loaded
    return loaded, released, run(released.case.replace(corrected=1))


def _both_answers(samples: dict[str, Settings]) -> str:
    rows = []
    for name, (loaded, released, corrected) in samples.items():
        answers = {
            "as listed": loaded,
            "`--corrected`": run(loaded.case.replace(corrected=1)),
            "`--recompute`": released,
            "both": corrected,
        }
        for place, (words, results) in enumerate(answers.items()):
            rows.append(["" if place else name, words, *(rounded(results[it]) for it in HEADLINES)])
    headings = (WORDS[name].capitalize() + " (days)" * name.endswith("days") for name in HEADLINES)
    return table(["Sample", "Run", *headings], rows)


def _effects(name: str, samples: dict[str, Settings]) -> Iterator[str]:
    rows = [[sample, *(errata.effect(it, name).words(2) for it in each)] for sample, each in samples.items()]
    moving = [row for row in rows if set(row[1:]) != {"none"}]
    yield table(["Sample", "Frozen", "Released", "Last"], moving) if moving else "It has no effect on the samples."
    if example := ENTRIES[name].example:
        options = " ".join(f"--set {field}={value}" for field, value in example.items())
        yield f"On the default vehicle with `{options}`: {errata.effect(run(Case(example)), name).words(2)}."


def _entry(number: int, name: str, samples: dict[str, Settings]) -> Iterator[str]:
    yield f"### {number}. {name}"
    yield _wrapped(f"{title(name)}. {errata.remedy(name)}")
    yield from (_wrapped(f"**{heading}.** {text}") for heading, text in errata.paragraphs(name).items())
    yield from _effects(name, samples)


def _wrapped(text: str) -> str:
    return textwrap.fill(text, 120, break_on_hyphens=False)


def _index() -> Iterable[list[str]]:
    for number, (name, entry) in enumerate(ENTRIES.items(), 1):
        yield [f"[{name}](#{number}-{name})", title(name), entry.strength, "yes" if has_switch(name) else "no"]


def page() -> str:
    samples = {path.stem: _settings(path) for path in sorted(SAMPLES.glob("*.DAT"))}
    blocks = [
        _INTRODUCTION.strip(),
        "## All together",
        _both_answers(samples),
        "## The entries",
        table(["Erratum", "Slip", "Evidence", "Switch"], _index()),
        _wrapped(_METHOD),
        *(block for number, name in enumerate(ENTRIES, 1) for block in _entry(number, name, samples)),
    ]
    return "\n\n".join(blocks) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
