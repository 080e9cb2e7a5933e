"""How cases differ: in their inputs, in their results, and in the subsystems that account for the change."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from ram_tui.caveats import Caveat, by_importance
from ram_tui.files.values import COMPUTED
from ram_tui.model import frozen
from ram_tui.model.equations.parametric import HEADLINES, SUMMARY
from ram_tui.model.inputs.case import Case, replaces_default
from ram_tui.model.inputs.fields import FIELDS, Field, is_given, is_typed
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.labels import label_of, subsystem_labels, with_unit
from ram_tui.model.results import Results
from ram_tui.reports.document import Cell, Column, Document, Table
from ram_tui.reports.legacy import basis
from ram_tui.review.movements import Movement
from ram_tui.review.warnings import warnings_of
from ram_tui.words import Figure, Label, capitalised, comparable_figures, counted, digits_apart, value_words, words_of

FILE_PRECISION = 1e-6
"""A .DAT holds seven digits, so values that agree this closely are the same."""
MOST_EDITS = 5
"""The most differences between frozen tables that are listed. Beyond that, only typed values get a row."""
MOST_SUBSYSTEMS = 10

_SHARES = {"manhours": "Manhours", "actions": "Actions", "maintenance_time": "Work time", "spares": "Spares"}
_SCHEDULED_BY_LOADING = ("scheduled_method", "scheduled_share", "loaded_on_vehicle_share")
"""Loading a .DAT sets these. They have no effect while the scheduled hours are frozen."""

Row = list[Cell]


def compare(cases: Mapping[str, Results]) -> Document:
    """The page that compares two or more vehicles under their names. Changes are counted from the first."""
    (first_name, first), *others = cases.items()
    bases = {name: basis(results.case) for name, results in cases.items()}
    each_basis = " ".join(f"{name}: {words}" for name, words in bases.items())
    parts: list[Table | str] = [each_basis if len(set(bases.values())) > 1 else bases[first_name]]
    if inputs := list(_input_rows(list(cases.values()))):
        note = (
            f"{COMPUTED} means that the model computes the value."
            " Values that agree to the seven digits of a .DAT count as the same."
        )
        parts.append(Table("Inputs that differ", [Column("Input"), *map(Column, cases)], inputs, notes=[note]))
    else:
        parts.append("The inputs are the same, to the seven digits of a .DAT.")
    parts.append(table := _results(cases))
    parts += [_subsystems(first, results, f"from {first_name} to {name}") for name, results in others]
    warnings = [it.of(name) for name, results in cases.items() for it in warnings_of(results) if isinstance(it, Caveat)]
    return Document("Comparison", parts, by_importance(warnings), opening=[_headline(cases), table])


def _headline(cases: Mapping[str, Results]) -> str:
    """How far each other case moves the headline results, a sentence for each."""
    (first_name, first), *others = cases.items()
    sentences = []
    for name, results in others:
        moved = [str(it) for each in HEADLINES if (it := _change(each, first[each], results[each])).size]
        sentences.append(f"From {first_name} to {name}: {', '.join(moved) or 'no headline result changes'}.")
    return "\n".join(sentences)


def _same(first: Any, second: Any) -> bool:
    if isinstance(first, int | float) and isinstance(second, int | float):
        return math.isclose(first, second, rel_tol=FILE_PRECISION)
    return bool(first == second)


def _differ(values: Sequence[Any]) -> bool:
    return not all(_same(values[0], value) for value in values[1:])


def _row(name: str, field: Field, values: Sequence[Any]) -> Row:
    """An input and its value in each case. `name` may end in a remark, after a comma."""
    stem, comma, remark = name.partition(",")
    label = Label(f"{name} ({field.unit})" if field.unit else name, f"{label_of(stem)}{comma}{remark}", stem)
    digits = max(digits_apart(it for it in values if isinstance(it, int | float)), 4)
    cells = [Figure(it, value_words(stem, it, digits)) if isinstance(it, int | float) else it for it in values]
    return [label, *(COMPUTED if it is None else it for it in cells)]


def _input_rows(cases: Sequence[Results]) -> Iterator[Row]:
    summaries: list[Row] = []
    summed_up = set[str]()
    for table in frozen.TABLES:
        if summary := _summary(table, cases):
            summaries += summary
            summed_up |= {table.field, *_brought_by_loading(table, cases)}
    for field in FIELDS.values():
        if field.name not in summed_up and not field.alias_of:
            yield from _field_rows(field, [_as_given(results.case, field) for results in cases])
    yield from summaries


def _summary(table: frozen.FrozenTable, cases: Sequence[Results]) -> list[Row]:
    """A row that sums up how a frozen table differs between the cases, or nothing if its values can simply be listed.

    A row follows for each value that differs. If there are many, only the typed ones get a row.
    """
    whole = [frozen.is_frozen(results.case, table) for results in cases]
    states = [_state(results.case, table) for results in cases]
    in_use = {f"{table.field}.{key}": [it[f"{table.field}.{key}"] for it in cases] for key in SUBSYSTEMS.keys}
    unequal = {name: values for name, values in in_use.items() if _differ(values)}
    few = len(unequal) <= MOST_EDITS
    if not any(whole) or (few and len(set(states)) == 1):
        return []
    row: Row = [Label(f"{table.field} table", f"{capitalised(words_of(table.field))}, the table", table.field)]
    for place, state in enumerate(states):
        count = sum(not _same(values[0], values[place]) for values in unequal.values())
        row.append(f"{state}, {count} of {len(SUBSYSTEMS)} differ" if count else state)
    shown = [name for name in unequal if few or any(is_typed(results.case[name]) for results in cases)]
    return [row, *(_row(name, FIELDS[table.field], unequal[name]) for name in shown)]


def _state(case: Case, table: frozen.FrozenTable) -> str:
    """Whether a table is computed, frozen or typed, and how many of its values are typed if only some are."""
    typed = sum(map(is_typed, case[table.field]))
    if typed == len(SUBSYSTEMS):
        return "typed"
    if not frozen.frozen_values(case, table.field):
        return "partly typed" if typed else COMPUTED
    state = "frozen" if frozen.is_frozen(case, table) else "partly frozen"
    return f"{state} with {typed} typed" if typed else state


def _as_given(case: Case, field: Field) -> Any:
    """An input, with None for each default that the model replaces in this case."""
    if not replaces_default(case, field):
        return case[field.name]
    return tuple(value if is_given(value) else None for value in case[field.name])


def _brought_by_loading(table: frozen.FrozenTable, cases: Sequence[Results]) -> list[str]:
    """Inputs that come with a frozen table, where they differ only because some case has it frozen."""
    names = [*(_SCHEDULED_BY_LOADING if table.field == "scheduled_manhours" else ()), *table.companions]
    free = [results for results in cases if not frozen.is_frozen(results.case, table)]
    return [
        name
        for name in names
        if all(results.case[name] == FIELDS[name].defaults() for results in free)
        and (name in _SCHEDULED_BY_LOADING or not _differ_in_use(name, cases))
    ]


def _differ_in_use(name: str, cases: Sequence[Results]) -> bool:
    return any(map(_differ, zip(*(np.ravel(results[name]).tolist() for results in cases), strict=True)))


def _field_rows(field: Field, values: Sequence[Any]) -> Iterator[Row]:
    if field.axis is None:
        named = {field.name: values}
    elif all(len(set(members)) == 1 for members in values):
        named = {f"{field.name}, every {field.axis.noun}": [members[0] for members in values]}
    else:
        named = {f"{field.name}.{key}": [it[place] for it in values] for key, place in field.axis.index.items()}
    return (_row(name, field, each) for name, each in named.items() if _differ(each))


def _change(name: str, before: float, after: float) -> Movement:
    return Movement(name, before, before if _same(before, after) else after)


def _results(cases: Mapping[str, Results]) -> Table:
    first, *others = cases.values()
    movements = {name: [_change(name, first[name], other[name]) for other in others] for name in SUMMARY}
    rows: list[Row] = []
    for name in sorted(SUMMARY, key=lambda name: -max(movement.size for movement in movements[name])):
        before, *after = comparable_figures(first[name], *(movement.after for movement in movements[name]))
        exact = (Figure(other[name], figure.words) for other, figure in zip(others, after, strict=True))
        pairs = zip(exact, (movement.cell for movement in movements[name]), strict=True)
        rows.append([with_unit(name), before, *(cell for pair in pairs for cell in pair)])
    first_name, *names = cases
    columns = [
        column
        for name in names
        for column in (Column(name), Column("Change" if len(names) == 1 else f"{name} change", "%"))
    ]
    return Table("Results, the largest change first", [Column("Result"), Column(first_name), *columns], rows)


def _subsystems(first: Results, second: Results, way: str) -> Table | str:
    """Each subsystem's part in the change of the vehicle's totals, in percent of the first vehicle's."""
    changes = {}
    for name, heading in {**_SHARES, "reliability": "Reliability"}.items():
        before, after = (np.where(it["active"] > 0, it[name], float(name == "reliability")) for it in (first, second))
        whole = before if name == "reliability" else np.full_like(before, abs(before.sum()))
        moved = ~np.isclose(before, after, rtol=FILE_PRECISION, atol=0)
        with np.errstate(all="ignore"):
            changes[heading] = np.where(moved, 100 * (after - before) / whole, 0)
    sizes = np.abs(list(changes.values())).max(axis=0)
    ranked = [place for place in np.argsort(-sizes, kind="stable").tolist() if sizes[place] >= 100 * FILE_PRECISION]
    if not ranked:
        return f"No subsystem's manhours, actions, work time, spares or reliability change {way}."
    names = [*subsystem_labels(second.case).values()]
    rows = [[names[place], *(round(float(it[place]), 4) for it in changes.values())] for place in ranked]
    notes = [
        "Each change is in percent of the first vehicle's total. The changes in a column add up to the vehicle's,"
        " except those in reliability, which multiply."
    ]
    if len(rows) > MOST_SUBSYSTEMS:
        notes.append(f"{counted(len(rows) - MOST_SUBSYSTEMS, 'other subsystem')} changed by less.")
    columns = [Column("Subsystem"), *(Column(heading, "%") for heading in changes)]
    return Table(f"Subsystems that moved most, {way}", columns, rows[:MOST_SUBSYSTEMS], notes=notes)
