"""The report's time standards (Tables 48 to 50), and how an item list writes a time or a resolution.

When a `read_` function refuses its text, the caller adds the file, line and field to the message.
"""

import re
from dataclasses import dataclass
from itertools import accumulate, pairwise
from math import isclose

from ram_tui.errors import InputError, suggestion
from ram_tui.files.text import quoted
from ram_tui.files.values import converted
from ram_tui.methods.mttr.equipment import Step
from ram_tui.methods.mttr.procedures import mean_group_size
from ram_tui.model.inputs.typed_numbers import number_and_unit
from ram_tui.model.inputs.units import PLAIN, Measure, unit_of_time

_OTHER_WORK = "An interchange needs other actions as well."
_UNSOLDERED = "Without soldering."
_SMALL = "Small areas."
_NO_SOLDERING = "Table 49 prints 1.69 to replace, which leaves out the 0.44 of soldering that it lists."
IMPEDIMENT_FACTORS = {
    "Non-captive screws": 1.5,
    "Captive fasteners": 1.2,
    "Soldered devices": 3.4,
    "Connecting devices": 1.4,
    "Discrete parts": 3.4,
    "Plug-in assemblies": 1.6,
    "Adjustable items": 1.2,
}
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


@dataclass(frozen=True)
class Standard:
    """Minutes for one action. None where the report gives no time."""

    number: int
    name: str
    remove: float | None
    replace: float | None
    interchange: float | None
    """Removing and replacing, or the only time of an action such as stripping a wire."""
    note: str = ""
    doubt: str = ""
    """Why the figure is uncertain. A prediction that uses it is warned."""

    @property
    def is_one_action(self) -> bool:
        return self.remove is None and self.replace is None and self.interchange is not None


_TABLE_48 = (
    Standard(1, "standard screw", 0.16, 0.26, 0.42),
    Standard(2, "hex screw", 0.17, 0.43, 0.60, "Or Allen."),
    Standard(3, "captive screw", 0.15, 0.20, 0.35),
    Standard(4, "Dzus fastener", 0.08, 0.05, 0.13, "Quarter turn."),
    Standard(5, "Tridair fastener", 0.06, 0.06, 0.12),
    Standard(6, "thumbscrew", 0.06, 0.08, 0.14),
    Standard(7, "machine screw", 0.21, 0.46, 0.67),
    Standard(8, "nut or bolt", 0.34, 0.44, 0.78),
    Standard(9, "retaining ring", None, 0.27, None),
    Standard(10, "drawhook latch", 0.03, 0.03, 0.06),
    Standard(11, "spring clip latch", 0.04, 0.03, 0.07),
    Standard(12, "butterfly latch", 0.05, 0.05, 0.10),
    Standard(13, "ATR latch pair", 0.45, 0.69, 1.14, "Spring loaded."),
    Standard(14, "lift and turn latch", 0.03, 0.04, 0.07),
    Standard(15, "slide lock latch", None, None, None, "No data."),
    Standard(16, "terminal post lead", 0.22, 0.64, None, _OTHER_WORK),
    Standard(17, "screw terminal", 0.23, 0.45, 0.68),
    Standard(18, "termipoint", 0.22, 0.30, None, _OTHER_WORK),
    Standard(19, "wirewrap", 0.09, 0.24, None, _OTHER_WORK),
    Standard(20, "taper pin", 0.07, 0.07, 0.14),
    Standard(21, "PCB discrete lead", 0.14, 0.17, None, _UNSOLDERED),
    Standard(
        22,
        "PCB flatpack",
        0.14,
        0.13,
        None,
        "Remove per lead, replace per flatpack. " + _UNSOLDERED,
        doubt="Replacing reads 0.10 in the scan of Table 48; the total in Table 49 needs 0.13.",
    ),
    Standard(23, "PCB 8 pin DIP", 0.46, 0.52, None, _UNSOLDERED),
    Standard(24, "PCB 14 or 16 pin DIP", 0.90, 0.86, None, _UNSOLDERED),
    Standard(25, "single pin BNC", 0.07, 0.10, 0.17),
    Standard(26, "multi pin BNC", 0.07, 0.12, 0.19),
    Standard(27, "quick release coax", 0.04, 0.04, 0.08),
    Standard(28, "friction locking connector", None, None, None, "No data."),
    Standard(29, "jackscrew connector", 0.18, 0.20, 0.38, "Friction locking, one jackscrew."),
    Standard(30, "thread locking connector", 0.09, 0.17, 0.26),
    Standard(31, "slide locking connector", 0.09, 0.12, 0.21),
    Standard(32, "socketed DIP", 0.07, 0.14, 0.21),
    Standard(33, "guided 80 pin card", 0.04, 0.07, 0.11, "Without a tool."),
    Standard(
        34,
        "guided 40 pin card with tool",
        0.08,
        0.07,
        0.13,
        doubt="As scanned, 0.08 and 0.07 do not add up to 0.13; nothing says which is wrong.",
    ),
    Standard(35, "guided 80 pin card with tool", 0.09, 0.08, 0.17),
    Standard(36, "unguided 80 pin card", 0.04, 0.16, 0.20, "Without a tool."),
    Standard(37, "module", 0.09, 0.11, 0.20),
    Standard(38, "strip wire", None, None, 0.10),
    Standard(39, "cut wire or sleeving", None, None, 0.04),
    Standard(40, "dress wire with sleeving", None, None, 0.21),
    Standard(41, "crimp lug", None, None, 0.27),
    Standard(42, "form lead", None, None, 0.03),
    Standard(43, "trim lead", None, None, 0.03),
    Standard(44, "adhesive", 0.55, 0.13, 0.68, _SMALL),
    Standard(45, "conformal coating", 2.20, 0.23, 2.43, _SMALL),
    Standard(46, "solder terminal post", None, None, 0.22),
    Standard(47, "solder PCB", None, None, 0.06),
    Standard(48, "reflow solder", None, None, 0.25),
    Standard(49, "tin flatpack", None, None, 0.30, "By dipping."),
    Standard(50, "desolder with wick", None, None, 0.16),
    Standard(51, "desolder with sucker", None, None, 0.09),
    Standard(52, "form flatpack leads", None, None, 0.11, "Mechanically."),
    Standard(53, "clean surface", None, None, 0.29, _SMALL),
    Standard(54, "panel", 0.04, 0.03, 0.07, "Or door or cover."),
    Standard(55, "large drawer", 0.09, 0.10, 0.19),
    Standard(56, "display lamp", 0.10, 0.11, 0.21),
    Standard(57, "threaded connector cover", 0.11, 0.14, 0.25),
)
STANDARDS = {standard.number: standard for standard in _TABLE_48}


def _task(number: int, name: str, removal: dict[int, int], replacement: dict[int, int], doubt: str = "") -> Standard:
    """A common task, added up from how many of each standard its removal and its replacement take."""
    remove = sum(n * (STANDARDS[key].remove or STANDARDS[key].interchange or 0) for key, n in removal.items())
    replace = sum(n * (STANDARDS[key].replace or STANDARDS[key].interchange or 0) for key, n in replacement.items())
    return Standard(number, name, round(remove, 2), round(replace, 2), round(remove + replace, 2), doubt=doubt)


TASKS = (
    _task(1, "transistor on PCB", {50: 3, 21: 3, 53: 1}, {42: 3, 21: 3, 47: 3, 43: 3, 53: 1}),
    _task(2, "transistor on posts", {50: 3, 16: 3, 53: 1}, {42: 3, 16: 3, 43: 3, 46: 3, 53: 1}),
    _task(3, "axial part on PCB", {50: 2, 21: 2, 53: 1}, {42: 2, 21: 2, 47: 2, 43: 2, 53: 1}),
    _task(4, "axial part on posts", {50: 2, 16: 2, 53: 1}, {42: 2, 16: 2, 43: 2, 46: 2, 53: 1}, _NO_SOLDERING),
    _task(5, "radial part on PCB", {50: 2, 21: 2, 53: 1}, {21: 2, 43: 2, 47: 2, 53: 1}),
    _task(6, "radial part on posts", {50: 2, 16: 2, 53: 1}, {42: 2, 16: 2, 43: 2, 46: 2, 53: 1}, _NO_SOLDERING),
    # Table 49 lists standard 20, a taper pin, for the replacement; its printed total is that of 18.
    _task(7, "termipoint connection", {18: 1}, {39: 1, 18: 1}),
    _task(8, "wirewrap connection", {19: 1}, {39: 1, 38: 1, 19: 1}),
    _task(9, "16 pin IC on PCB", {50: 16, 24: 1, 53: 1}, {24: 1, 47: 16, 43: 16, 53: 1}),
    _task(10, "16 pin flatpack on PCB", {50: 16, 22: 16, 53: 1}, {49: 1, 52: 1, 22: 1, 48: 1, 53: 1}),
    _task(11, "8 pin IC on PCB", {50: 8, 23: 1, 53: 1}, {23: 1, 47: 8, 43: 8, 53: 1}),
)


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
        if standard.is_one_action:
            advice = f"Leave out the word {verb}"
        elif timed:
            advice = f"It has a time to {' and to '.join(timed)}; add the rest yourself"
        else:
            advice = "Give your own minutes"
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
