"""The names of a study's inputs and results: checking them, and what they stand for in a case."""

from collections.abc import Iterable
from typing import Any

from ram_tui.errors import InputError, suggestion
from ram_tui.model import results
from ram_tui.model.inputs import fields
from ram_tui.model.inputs.case import Case, batch_size
from ram_tui.model.inputs.fields import Choice, Range, Text
from ram_tui.model.inputs.wbs import GROUP_MEMBERS, SUBSYSTEMS
from ram_tui.model.labels import named, unit_words
from ram_tui.model.machinery.expressions import Input
from ram_tui.model.machinery.notation import QUANTITIES
from ram_tui.model.results import Results
from ram_tui.reports.document import Column


def input_name(name: str) -> str:
    """The proper spelling of an input that a study can vary."""
    field, member = fields.lookup(name)
    if isinstance(field.allowed, Text):
        raise InputError(f"{field.name} is text on which no result depends, so a study cannot vary it.")
    if field.name in fields.SITE_NAMES:
        raise InputError(f"{field.name} counts only in `ram simulate`, so this study cannot vary it.")
    return f"{field.name}.{member}" if member else field.name


def input_names(names: Iterable[str]) -> list[str]:
    proper = [input_name(name) for name in names]
    seen: set[str] = set()
    for name in proper:
        if name in seen:
            raise InputError(f"{name} is varied twice.")
        seen.add(name)
    return proper


def result_name(name: str) -> str:
    """The proper spelling of a result that is one number."""
    node, member = results.lookup(name)
    stem = node.field.name if isinstance(node, Input) else node.name
    results.require_member(stem, node, member)
    return f"{stem}.{node.axis.keys[member]}" if node.axis and member is not None else stem


def result_names(names: str | Iterable[str]) -> list[str]:
    return list(dict.fromkeys(map(result_name, [names] if isinstance(names, str) else names)))


def allowed(name: str) -> Range | Choice:
    field, member = fields.lookup(name)
    values = field.allowed_for(member)
    assert not isinstance(values, Text)
    return values


def allowed_range(name: str) -> Range:
    limits = allowed(name)
    assert isinstance(limits, Range)
    return limits


def subsystems_of(words: str | Iterable[str]) -> list[str]:
    """The subsystems that some names of subsystems or groups stand for. Commas may separate them."""
    keys: list[str] = []
    for word in ",".join([words] if isinstance(words, str) else words).lower().replace(",", " ").split():
        if word not in SUBSYSTEMS.index and word not in GROUP_MEMBERS:
            known = [*SUBSYSTEMS.keys, *GROUP_MEMBERS]
            hint = suggestion(word, known) or f" There are: {', '.join(dict.fromkeys(known))}."
            raise InputError(f"There is no subsystem or group called {word[:80]!a}.{hint}")
        keys += [word] if word in SUBSYSTEMS.index else GROUP_MEMBERS[word]
    return keys


def column(name: str) -> Column:
    return Column(named(name), unit_words(name))


def nominal(base: Results, name: str) -> Any:
    """The value that an input has now, typed or computed. None if it has neither, or if its members differ."""
    field, member = fields.lookup(name)
    if field.axis and not member:
        values = {nominal(base, f"{name}.{key}") for key in field.axis.keys}
        return values.pop() if len(values) == 1 else None
    typed = base.case[name]
    if typed is None and field.name == "specified_reliability":
        return base[f"unit_reliability.{member}"]
    if fields.is_given(typed) or field.name not in QUANTITIES:
        return typed
    return base[f"{field.computed_as}.{member}" if field.computed_as else name]


def require_one(case: Case) -> None:
    if not isinstance(case, Case):
        raise InputError("A study starts from a Case, such as Case() or load(path).")
    if batch_size(case) is not None:
        raise InputError("A study starts from one vehicle, not from a batch.")
