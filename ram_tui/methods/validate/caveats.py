"""What a reader must know to judge the comparison."""

from collections.abc import Iterable, Iterator

from ram_tui.methods.validate.cases import DATA_YEAR, MODES, NOT_PRINTED
from ram_tui.methods.validate.printed import DOUBTFUL_RECORDS
from ram_tui.methods.validate.systems import NAMES, Measure
from ram_tui.model.records.aircraft import SOURCE

_CAUSES: dict[Measure, dict[str, str]] = {
    "mtbm": {
        "23": "the weight term of the 1996 equation seems to have lost its coefficient, which cannot be restored",
        "45": "as listed, the equation takes the launch factor where it means the dry weight",
    },
    "manhours": {
        "42/44": "the lighting equation gives tens of hours, and no correction changes that",
        "49/96": "as listed, a decimal point is misplaced",
        "51-72": "the HF radio equation gives up to thousands of hours, and no correction changes that",
    },
}
"""The misses that can be traced to one equation."""


def basis(mode: int) -> list[str]:
    return [
        f"The aircraft records are those of {SOURCE}. These aircraft are the ones that the equations were fitted to,"
        " so agreement of the 1996 equations with them is no independent test, and says nothing of spacecraft. Most"
        f" were fitted to later records, of {DATA_YEAR}, so a miss may also reflect a change in the fleet or in the"
        " counting.",
        f"RAM runs in mode {mode}, with {MODES[mode]}, and without growth or space adjustment. An MTBM is in flying"
        " hours, for all engines together. The report gives only length plus span; the split between them is ours.",
    ]


def supplied(name: str) -> list[str]:
    """A sentence for each input of this aircraft that is neither the report's nor RAM's estimate."""
    values = NOT_PRINTED.get(name, {})
    return [
        f"The report does not give the {name}'s {key}; the value {value:g} is ours." for key, value in values.items()
    ]


def provenance(name: str, mode: int) -> list[str]:
    """What in the case of an aircraft is printed, and what is not."""
    return [
        f"The {name}, with {MODES[mode]}, from {SOURCE}, appendix G.",
        "Ours: the split of length plus span, the even split of the avionics and ECS weights, and the sortie flown as a"
        " reentry. RAM estimates what else the report lacks. Personnel, escape and separation share any weight left.",
        *supplied(name),
    ]


def causes(measure: Measure, codes: Iterable[str]) -> list[str]:
    wanted = set(codes)
    return [f"{NAMES[code]}: {cause}." for code, cause in _CAUSES[measure].items() if code in wanted]


def doubts(records: Iterable[tuple[str, str]]) -> Iterator[str]:
    """A sentence for each doubtful MTBM among these aircraft and systems."""
    for name, code in records:
        if reason := DOUBTFUL_RECORDS.get((name, code)):
            yield f"The {name}'s record of 1985-87 for system {code} is probably too long: {reason}."
