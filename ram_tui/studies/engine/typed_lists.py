"""Several values of one input on one line. They share a unit, and their commas must not be thousands marks."""

import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise
from typing import Any

from ram_tui.errors import InputError
from ram_tui.files.text import printable, quoted
from ram_tui.files.values import converted, input_measure, parse_value, with_shared_unit
from ram_tui.model.inputs.ranges import Range
from ram_tui.model.inputs.typed_numbers import number_and_unit, split_unit
from ram_tui.model.inputs.units import convert
from ram_tui.studies.engine.names import allowed

_HEAD = re.compile(r"\s*[-+−]?[1-9][0-9]{0,2}")
_GROUP = re.compile(r"[0-9]{3}(?![0-9]).*")
_RUNS_TO_THOUSANDS = ("lb", "ft2", "ft3", "h")
_LEAST = {"dry_weight": 1000, "held_dry_weight": 1000, "technology_year": 1000, "wetted_area": 100}
"""No vehicle has less."""
_LEAP = 10


def words_in(text: str, separators: str = ",") -> list[str]:
    """The values in a typed list. Cells that are pasted from a spreadsheet have tabs between them."""
    return re.split(f"[\t{separators}]", text.strip().removesuffix(","))


def typed_values(name: str, words: Sequence[str]) -> list[Any]:
    """What each word means for an input. A unit after the last number is that of all."""
    if not isinstance(allowed(name), Range):
        return [parse_value(name, word) for word in words]
    places = [place for place, word in enumerate(words) if _is_number(word)]
    values = {place: parse_value(name, word) for place, word in enumerate(words) if not _is_number(word)}
    try:
        numbers = dict(zip(places, map(number_and_unit, with_shared_unit([words[at] for at in places])), strict=True))
        for unit in dict.fromkeys(unit for _, unit in numbers.values()):
            alike = {place: number for place, (number, own) in numbers.items() if own == unit}
            values |= zip(alike, converted(list(alike.values()), unit, input_measure(name), name), strict=True)
    except InputError as error:
        raise InputError(f"{name}: {error}.") from None
    return [values[place] for place in range(len(words))]


def _is_number(word: str) -> bool:
    try:
        number_and_unit(word)
    except InputError:
        return False
    return True


def refuse_thousands(name: str, text: str, *, wanted: int | None = None, mean_and_sd: bool = False) -> None:
    """Refuse commas that more likely mark thousands than part values. A distribution has a `wanted` count."""
    parts = re.split("[\t:]", text.strip().removesuffix(","))
    apart = [word for part in parts for word in part.split(",")]
    joined = [word for part in parts for word in _joined(part.split(","))]
    if len(joined) == len(apart) or not isinstance(limits := allowed(name), Range):
        return
    listing, grouped = _numbers(name, apart), _numbers(name, joined)
    least = _LEAST.get(name, 0)
    # The SD of a distribution need not be a possible value.
    possible = bool(grouped) and all(limits.holds(x) and x >= least for x in grouped[: 1 if mean_and_sd else None])
    if re.search(r"[0-9],0[0-9]{2}(?![0-9])", text):
        likely = True
    elif not (possible and listing):
        likely = False
    elif listing[0] < least or (min(listing) < least and not mean_and_sd):
        likely = True
    elif wanted:
        wide = mean_and_sd and listing[-1] > listing[0] and input_measure(name).unit in _RUNS_TO_THOUSANDS
        likely = len(listing) != wanted or wide
    else:
        likely = ", " in text or "\t" in text or _is_disorderly(name, text, listing, grouped)
    if likely:
        one, several = ",".join(map(str.strip, joined)), ",".join(map(_with_point, apart))
        raise InputError(
            f"{name}: the commas in {quoted(text.strip())} may mark thousands, but here they separate values. Write"
            f" {printable(one[:200])} if they mark thousands, or {printable(several[:200])} for {len(apart)} values."
        )


def _joined(words: Sequence[str]) -> list[str]:
    """The numbers, if each comma that can be a thousands mark is one: 162,500,187,500 is two, and 1,200,500 is one."""
    runs: list[list[str]] = []
    for word in words:
        if runs and _GROUP.fullmatch(word) and _HEAD.fullmatch(runs[-1][0]) and runs[-1][-1].strip("+-− ").isdigit():
            runs[-1].append(word)
        else:
            runs.append([word])
    numbers = []
    for run in runs:
        first = 3 if len(run) % 2 and len(run[0].strip()) < 3 else 2
        numbers.append("".join(run[:first]))
        for start in range(first, len(run), 2):
            rest = "".join(run[start : start + 2])
            numbers.append(numbers.pop() + rest if rest.startswith("0") else rest)
    return numbers


def _numbers(name: str, words: Sequence[str]) -> list[float]:
    """The numbers among the words, in the model's unit. A unit that will not do is refused later."""
    numbers, shared = [], split_unit(words[-1])[1]
    for word in words:
        with suppress(InputError):
            number, unit = number_and_unit(word)
            numbers.append(convert(number, unit or shared, input_measure(name)) if unit or shared else number)
    return numbers


def _is_disorderly(name: str, text: str, listing: Sequence[float], grouped: Sequence[float]) -> bool:
    """Whether numbers make an unlikely list.

    People list values in order and in moderate steps, and whoever writes 1500 does not write 2,500.
    """
    if input_measure(name).unit not in _RUNS_TO_THOUSANDS or re.search(r"(?<![0-9.])[0-9]{4}", text):
        return False
    if min(*listing, *grouped) <= 0 or max(grouped) / min(grouped) >= max(listing) / min(listing):
        return False
    if len(grouped) == 1 and listing[0] < 100 and input_measure(name).unit != "h":
        return True  # 50,250 lb is as likely as 50 lb and 250 lb.
    steps = [after / before for before, after in pairwise(listing)]
    return max(steps) > _LEAP or min(steps) <= 1 <= max(steps)


def _with_point(word: str) -> str:
    return re.sub(r"^([-+−]?)0*([0-9]+)(?![0-9.eE])", r"\1\2.0", word.strip())
