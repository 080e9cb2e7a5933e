"""A mass statement: which of its rows count, what each subsystem then weighs, and the case with those weights."""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, takewhile
from typing import Literal

from ram_tui.errors import InputError, quoted
from ram_tui.model import frozen
from ram_tui.model.equations import weights as equations
from ram_tui.model.inputs.case import Case, restore
from ram_tui.model.inputs.fields import Frozen
from ram_tui.model.inputs.subsystem_names import Members, as_in_case
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.kinds import DISTRIBUTIONS
from ram_tui.model.machinery.evaluation import Evaluation
from ram_tui.words import listed, member_words

Role = Literal["subsystems", "margin", "subtotal", "total", "dry weight"]

_DRY_WEIGHT = re.compile(r"\b(?:dry|empty|grand|vehicle)\b")
_SUM = re.compile(
    r"\b(?:sub ?)?totals?\b|\bsum\b|\b(?:dry|empty),? (?:weight|mass|wg?t)\b|\b(?:weight|mass),? (?:dry|empty)\b"
)
_PLAIN_TOTAL = re.compile(r"(?:totals?|sum)(?: weight| mass| wg?t)?\W*(?:lbs?|kg)?\W*")
_MARGIN = re.compile(r"\b(?:margins?|growth|contingency|mga|uncertainty)\b")
_WITH_OR_WITHOUT = re.compile(r"\b(?:with|without|w|incl\w*|excl\w*|before|after|plus|less|no)\b|\+")

_MOST_ROUNDING = 0.005
"""The largest share by which the rounding of its rows may take a sum away from its total."""
_LONGEST_SECTION = 200
"""How many rows next to a subtotal are tried as its parts."""


class MarginError(InputError):
    """A row of margin or growth, which the user has not asked to spread. Each front end adds how to ask."""


@dataclass(frozen=True, eq=False)
class Entry:
    """One row of a mass statement."""

    name: str
    role: Role
    members: Members
    weight: float
    """In pounds."""
    rounding: float
    """Half of its last digit, in pounds."""
    error: Callable[[str], InputError]
    """Makes an error that names the row."""


def role_of(name: str) -> Role:
    """What a row is, if its name is not that of a subsystem."""
    words = " ".join(name[:200].casefold().replace("_", " ").replace("-", " ").split())
    is_sum = _SUM.search(words)
    if _MARGIN.search(words) and not (is_sum and _WITH_OR_WITHOUT.search(words)):
        return "margin"
    if not is_sum:
        return "subsystems"
    if _DRY_WEIGHT.search(words):
        return "dry weight"
    return "total" if _PLAIN_TOTAL.fullmatch(words) else "subtotal"


def pounds(weight: float) -> str:
    return f"{weight:,.2f}".rstrip("0").rstrip(".") + " lb"


def in_words(keys: Sequence[str]) -> str:
    """Every one of some subsystems, in a sentence."""
    return listed([*map(member_words, keys)], len(SUBSYSTEMS))


def weights_in_use(case: Case) -> dict[str, float]:
    """The weight of each subsystem that is not deleted."""
    evaluation = Evaluation(case)
    each = zip(SUBSYSTEMS.keys, evaluation(equations.weight).tolist(), evaluation(equations.active), strict=True)
    return {key: weight for key, weight, is_active in each if is_active}


def subsystem_weights(
    entries: Sequence[Entry], case: Case, *, spread_margin: bool
) -> tuple[dict[str, float], list[str]]:
    """The weight of each subsystem that has one in a mass statement, and what must be said of how it was found."""
    counted, notes = _without_group_sums([entry for entry in entries if entry.weight or not entry.members])
    notes += _check_totals(counted)
    absent = {entry.members[0] for entry in entries if len(entry.members) == 1 and not entry.weight}
    present, weights = weights_in_use(case), dict.fromkeys(SUBSYSTEMS.keys, 0.0)
    rows = [replace(entry, members=as_in_case(entry.members, case)) for entry in counted if entry.members]
    for entry in rows:
        shares = _shares([key for key in entry.members if key not in absent] or entry.members, present)
        for key, share in shares.items():
            weights[key] += share * entry.weight
        if len(entry.members) > 1:
            notes.append(f"{quoted(entry.name)} is shared among {in_words([*shares])}, by their weight shares.")
    for members, count in Counter(entry.members for entry in rows).items():
        if count > 1:
            names = listed([*dict.fromkeys(quoted(entry.name) for entry in rows if entry.members == members)])
            notes.append(f"The weights of {count} rows for {in_words(members)} are added up: {names}.")
    margins = [entry for entry in counted if entry.role == "margin" and entry.weight]
    if margins and not spread_margin:
        why = f"{quoted(margins[0].name)} is a margin, which belongs to no subsystem. Add it to their weights yourself"
        raise MarginError(f"{str(margins[0].error(why)).removesuffix('.')}, or spread it over them in proportion")
    margin, whole = sum(entry.weight for entry in margins), sum(weights.values())
    if margin and whole:
        notes.append(
            f"A margin of {pounds(margin)} is spread over all subsystems, and adds {margin / whole:.1%} to each."
        )
    return {key: weight + margin * weight / whole for key, weight in weights.items() if weight}, [*dict.fromkeys(notes)]


def _shares(members: Sequence[str], present: Mapping[str, float]) -> dict[str, float]:
    """How a group's weight is divided: as in the case, or else as in the first distribution that has any member."""
    sources = (present, *DISTRIBUTIONS.values(), dict.fromkeys(members, 1.0))
    parts = next(filter(None, ({key: source[key] for key in members if source.get(key)} for source in sources)))
    return {key: part / sum(parts.values()) for key, part in parts.items()}


def _adds_up(total: Entry, weight: float, rounding: float) -> bool:
    allowed = min(rounding + total.rounding, _MOST_ROUNDING * total.weight)
    return math.isclose(total.weight, weight, abs_tol=allowed)


def _sum_of(entries: Sequence[Entry]) -> tuple[float, float]:
    """The weight of some rows, and how far their rounding may have moved it."""
    return math.fsum(entry.weight for entry in entries), sum(entry.rounding for entry in entries)


def _is_part(entry: Entry) -> bool:
    return entry.role in ("subsystems", "margin")


def _sections(entries: Sequence[Entry], place: int) -> Iterator[list[Entry]]:
    """The runs of rows that start next to the row at `place`, below it or above it, and that add up to it."""
    total = entries[place]
    for side in (
        entries[place + 1 : place + _LONGEST_SECTION],
        entries[max(place - _LONGEST_SECTION, 0) : place][::-1],
    ):
        parts = [*filter(_is_part, side)]
        sums = zip(accumulate(it.weight for it in parts), accumulate(it.rounding for it in parts), strict=True)
        yield from (parts[:count] for count, found in enumerate(sums, 1) if _adds_up(total, *found))


def _without_group_sums(entries: Sequence[Entry]) -> tuple[list[Entry], list[str]]:
    """The rows without those that only add up a group's other rows, and a note on those. Small groups go first."""
    entries, sums = list(entries), []
    for members in sorted({entry.members: None for entry in entries if entry.members}, key=len):
        parts = [entry for entry in entries if entry.members and set(entry.members) < set(members)]
        own = [place for place, entry in enumerate(entries) if entry.members == members]
        if not parts:
            # Among rows of the same name, only the first or the last could be the subtotal of the others.
            own = [own[0], own[-1]] if len(own) > 1 else []
        for place in own:
            entry = entries[place]
            heads_a_section = any(
                len(section) > 1 and any(set(it.members) & set(members) for it in section)
                for section in _sections(entries, place)
            )
            if parts and not (heads_a_section or _adds_up(entry, *_sum_of(parts))):
                raise entry.error(
                    f"{quoted(entry.name)} is a group, and its members have rows too, such as {quoted(parts[0].name)}."
                    f" Those add up to {pounds(_sum_of(parts)[0])}, not {pounds(entry.weight)}. If it is their"
                    " subtotal, correct or remove it. If it is more weight, name the subsystem that it belongs to"
                )
            if parts:
                sums.append(entry)
            elif heads_a_section:
                raise entry.error(
                    f"{quoted(entry.name)} equals the sum of the rows next to it, so it may be their subtotal."
                    " If it is, write Subtotal after its name. If it is not, merge the rows of that subsystem"
                )
        if parts:
            entries = [entry for entry in entries if entry.members != members]
    names = listed([quoted(entry.name) for entry in sums], len(SUBSYSTEMS))
    return entries, [
        f"These rows are the sums of their members' rows, and are not counted again: {names}."
    ] if sums else []


def _check_totals(entries: Sequence[Entry]) -> list[str]:
    """Refuse a total that is not the sum of its rows. Returns a note on one that differs by rounding alone."""
    whole = _sum_of([*filter(_is_part, entries)])
    before_margin = _sum_of([entry for entry in entries if entry.role == "subsystems"])
    notes = []
    for place, entry in enumerate(entries):
        if _is_part(entry):
            continue
        sums = [whole, before_margin]
        if entry.role != "dry weight":
            # The rows back to the last total. A formula that misses the first of them must not pass.
            section = [*takewhile(_is_part, (entries[above] for above in range(place - 1, -1, -1)))]
            sums += [_sum_of(section)] if section else []
        if agreeing := [weight for weight, rounding in sums if _adds_up(entry, weight, rounding)]:
            if entry.role != "subtotal" and pounds(entry.weight) not in map(pounds, agreeing):
                notes.append(
                    f"{quoted(entry.name)} is {pounds(entry.weight)}, and its rows add up to {pounds(agreeing[0])}."
                    " That is put down to rounding, and the rows count."
                )
        elif entry.role != "subtotal" or not any(_sections(entries, place)):
            raise entry.error(
                f"{quoted(entry.name)} is {pounds(entry.weight)}, but the rows add up to {pounds(sums[-1][0])}."
                " Look for a row that is missing or counted twice, or remove this one"
            )
    return notes


def with_weights(case: Case, weights: Mapping[str, float]) -> tuple[Case, list[str]]:
    """One vehicle with these subsystems and no others, and what must be said of the change."""
    before, total = weights_in_use(case), math.fsum(weights.values())
    if before.keys() == weights.keys() and all(math.isclose(before[key], weights[key]) for key in before):
        dry_weight = float(Evaluation(case)(equations.dry_weight))
        stays = f"The case has these weights already, so it keeps its dry weight of {pounds(dry_weight)}."
        return case, [] if pounds(dry_weight) == pounds(total) else [f"{stays} They add up to {pounds(total)}."]
    # As in the 1996 program, a deleted subsystem weighs 1 lb in the equations of the others.
    changed = case.replace(
        mode=case["mode"] or 1,
        weight={key: weights.get(key, 1) for key in SUBSYSTEMS.keys},
        active={key: key in weights for key in SUBSYSTEMS.keys},
        weight_factor=1,
        deleted_weight=1,
    )
    notes, restored = [], [key for key in weights if key not in before]
    if deleted := [key for key in before if key not in weights]:
        notes.append(f"These subsystems have no weight in the table, so they are deleted: {in_words(deleted)}.")
    if restored:
        notes.append(f"These subsystems were not in the case, and are added: {in_words(restored)}.")
    if case["mode"] == 2:
        notes.append("The case stays in mode 2, so its typed secondary variables do not follow the new weights.")
    return _with_fresh_values(restore(changed, {"dry_weight": total}), restored), notes


def _with_fresh_values(case: Case, keys: Sequence[str]) -> Case:
    """The case with the frozen values of these subsystems computed anew. They were frozen at a weight of 1 lb."""
    names = [table.field for table in frozen.TABLES]
    stale = [name for name in frozen.frozen_values(case, *names) if name.partition(".")[2] in keys]
    if not stale:
        return case
    computed = frozen.computed_entries(Evaluation(frozen.typed_only(case)), *names)
    return restore(case, {name: Frozen(computed[name]) for name in stale})
