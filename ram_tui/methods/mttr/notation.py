"""The two small notations of an item list: a time built from standards, and a fault isolation resolution.

The caller adds the file, line and field to the message of a refusal.
"""

import re
from itertools import accumulate, pairwise
from math import isclose

from ram_tui.errors import InputError, suggestion
from ram_tui.files.text import quoted
from ram_tui.files.values import converted
from ram_tui.methods.mttr.early import mean_group_size
from ram_tui.methods.mttr.equipment import Step
from ram_tui.methods.mttr.standards import STANDARDS, TASKS, Standard
from ram_tui.model.inputs.typed_numbers import number_and_unit
from ram_tui.model.inputs.units import PLAIN, Measure, unit_of_time

LONGEST_TEXT = 4000
LARGEST = 1e9
OWN_TIME = "own time"
MINUTES = Measure("min", work=True)

_VERBS = ("remove", "replace", "interchange")
_VERB_OF_ELEMENT = {"disassembly": "remove", "reassembly": "replace", "interchange": "interchange"}
_PLUS = re.compile(r"(?<![0-9.][eE])\+")
_FACTOR = re.compile(r"([0-9.,]+)\s*[x×*]\s*")
_OWN_TIME = re.compile(r"[-−]?[0-9.,]+(?:e[-+]?[0-9]+)? ?(?P<unit>.*)")
_LEVEL = re.compile(r"([0-9]+(?:[.,][0-9]+)?) ?% ?(?:to ?)?(?:(?:<=|≤) ?)?([0-9]{1,6})(?: ?[,;] ?| |$)")


def _key(name: str) -> str:
    """A name without regard to case, hyphens or plurals."""
    return " ".join(re.sub(r"(?<=ch)es$|s$", "", word) for word in re.findall(r"[^\W_]+", name.casefold()))


_BY_NAME = {_key(standard.name): standard for standard in (*STANDARDS.values(), *TASKS)}
_BY_NAME |= {f"standard {number}": standard for number, standard in STANDARDS.items()}
_BY_NAME |= {f"task {task.number}": task for task in TASKS}


def read_number(text: str, measure: Measure = PLAIN, name: str = "") -> float:
    number, unit = number_and_unit(text, is_decimal_mark=lambda mark: mark == ".")
    return converted([number], unit, measure, name)[0]


def read_steps(text: str, owner: str, element: str) -> list[Step]:
    """The steps of a time such as `4 x remove captive screw + panel + 0.5`."""
    if len(text) > LONGEST_TEXT:
        raise InputError(f"longer than the limit of {LONGEST_TEXT} characters")
    return [_step(" ".join(term.casefold().split()), owner, element) for term in _PLUS.split(text)]


def _step(term: str, owner: str, element: str) -> Step:
    quantity = 1.0
    while factor := _FACTOR.match(term):
        quantity, term = quantity * read_number(factor[1]), term[factor.end() :]
        if quantity > LARGEST:
            raise InputError("the quantity is too large")
    if not term:
        raise InputError("a time or the name of a standard is missing beside a + or an x")
    if (own := _OWN_TIME.fullmatch(term)) and (not own["unit"] or unit_of_time(own["unit"])):
        if (minutes := read_number(term, MINUTES)) < 0:
            raise InputError(f"a time cannot be negative, found {quoted(term)}")
        return Step(owner, element, OWN_TIME, quantity, minutes)
    verb, _, rest = term.partition(" ")
    verb, name = (verb, rest) if verb in _VERBS else ("", term)
    standard = _standard(name)
    action, minutes = _action(standard, verb, element)
    return Step(owner, element, action, quantity, minutes, standard.doubt)


def _standard(name: str) -> Standard:
    if standard := _BY_NAME.get(_key(name)):
        return standard
    hint = suggestion(name, [each.name.lower() for each in (*STANDARDS.values(), *TASKS)])
    raise InputError(
        f"{quoted(name)} is neither a number of minutes nor a time standard.{hint} Write a quantity as in"
        ' "4 x captive screw"; `ram method mttr --standards` lists the names'
    )


def _action(standard: Standard, verb: str, element: str) -> tuple[str, float]:
    source = f"(task {standard.number})" if standard in TASKS else f"(standard {standard.number})"
    if standard.is_one_action and standard.interchange and not verb:
        return f"{standard.name} {source}", standard.interchange
    verb = verb or _VERB_OF_ELEMENT.get(element, "")
    if not verb:
        raise InputError(f"write remove, replace or interchange before {standard.name}")
    minutes: float | None = getattr(standard, verb)
    if minutes is None:
        timed = [each for each in _VERBS if getattr(standard, each) is not None]
        advice = (
            f"It has a time to {' and to '.join(timed)}; add the rest yourself" if timed else "Give your own minutes"
        )
        if standard.is_one_action:
            advice = f"Leave out the word {verb}"
        raise InputError(f"the report has no time to {verb} {standard.name} {source}. {advice}")
    return f"{verb} {standard.name} {source}", minutes


def read_resolution(text: str) -> float:
    """The mean group size, from `90% to 1, 95% to 3, 100% to 4`, or the shares `90% to 1, 5% to 3, 5% to 4`."""
    rest = " ".join(text[:LONGEST_TEXT].casefold().split())
    percents, counts = [], []
    while level := _LEVEL.match(rest):
        percents.append(read_number(level[1]))
        counts.append(int(level[2]))
        rest = rest[level.end() :]
    if rest or not percents or len(text) > LONGEST_TEXT:
        raise InputError(f'expected a number, or levels as in "90% to 1, 95% to 3, 100% to 4", found {quoted(text)}')
    if percents[-1] != 100:
        percents = list(accumulate(percents))
    if not isclose(percents[-1], 100):
        raise InputError("the percentages must rise to 100, or add up to 100")
    if any(low >= high for values in (percents, counts) for low, high in pairwise([0, *values])):
        raise InputError("each level must cover more failures and more items than the one before it")
    return mean_group_size(list(zip(percents, counts, strict=True)))
