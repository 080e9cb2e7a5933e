"""Every input of one vehicle, or of a batch of vehicles."""

from collections.abc import Iterator, Mapping
from os import PathLike
from typing import Any

import numpy as np

from ram_tui.errors import InputError, warn_user
from ram_tui.model.inputs import fields
from ram_tui.model.inputs.fields import FIELDS, FREEZABLE, FROZEN, MAX_TEXT, Allowed, Choice, Field, Range, Untyped
from ram_tui.model.inputs.mission_length import MILESTONES, fit_profile
from ram_tui.model.inputs.python_values import (
    aligned,
    as_dict,
    described,
    is_input_column,
    is_pandas,
    plain,
    with_indexed_inputs,
)
from ram_tui.model.inputs.units import without_units
from ram_tui.model.inputs.wbs import AGGREGATED_AVIONICS_LABEL, AVIONICS, SUBSYSTEMS, Axis
from ram_tui.words import counted, listed


class ByName(Mapping[str, Any]):
    """A read-only mapping in which an unknown name raises InputError, with a suggestion, in place of KeyError."""

    __slots__ = ()

    def __contains__(self, name: object) -> bool:
        return self.get(name, self) is not self

    def get(self, name: Any, default: Any = None) -> Any:
        try:
            return self[name]
        except InputError:
            return default

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def __bool__(self) -> bool:
        return True

    def __array__(self, dtype: Any = None, copy: Any = None) -> Any:
        """To NumPy it is one object. Otherwise an array of cases would become one of their inputs' names."""
        holder = np.empty((), object)
        holder[()] = self
        return holder


_DEFAULTS = {name: field.defaults() for name, field in FIELDS.items() if not field.alias_of}
_ROWS_SHOWN, _CASES_SHOWN = 60, 6


class Case(ByName):
    """Every input of one vehicle. It never changes: `replace` gives a new one.

    Names are those of `ram fields`. A name with a dot is one subsystem's value; without the dot it stands for all of
    them, and also takes a dict or Series from subsystems to values. One subsystem's value holds over that for all.
    None releases an override, so that the model computes the value again. Any number may be a list or array of numbers
    instead, one for each case of a batch. A row of a DataFrame gives one vehicle, and a whole DataFrame a batch.

    It reads as a mapping from the name of each single input to its value. It also records which values were typed and
    which were frozen with a table. Whatever `replace` is given counts as typed, and `Case(other.changes())` is a copy.

    >>> Case({"mtbm_factor.wing_group": 2}, dry_weight=165_000)["dry_weight"]
    165000.0
    """

    __slots__ = ("_size", "_values")
    _values: dict[str, Any]
    _size: int | None

    def __init__(self, changes: Mapping[str, Any] | None = None, /, **named: Any) -> None:
        self._values, self._size = _DEFAULTS, None
        if changes is not None or named:
            changed = changes.replace(named) if isinstance(changes, Case) else self.replace(changes, **named)
            changed = _with_frozen_values(changed, changes | named if isinstance(changes, dict) else named)
            self._values, self._size = changed._values, changed._size

    def __getitem__(self, name: str) -> Any:
        """An input as it was given: None where the model computes it, a tuple for all subsystems."""
        if isinstance(name, str) and name in self._values:
            return self._values[name]
        field, member = fields.lookup(name)
        value = self._values[field.alias_of or field.name]
        return value[field.axis.index[member]] if field.axis and member else value

    def __iter__(self) -> Iterator[str]:
        return (name for name in fields.names() if name != fields.MISSION_LENGTH.name)

    def replace(self, changes: Mapping[str, Any] | None = None, /, **named: Any) -> "Case":
        """A case with these inputs changed. Raises InputError for an unknown name or a value out of range."""
        return edit(self, _settings(changes, named))

    def changes(self) -> dict[str, Any]:
        """The inputs that differ from the 1996 default vehicle's, and defaults that were typed so that they stay."""
        return {name: mine for name, _, mine in differences(Case(), self)}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Case) and next(differences(self, other), None) is None

    __hash__ = None  # type: ignore[assignment]

    def __repr__(self) -> str:
        return f"Case({self.changes() or ''})"

    def _repr_html_(self) -> str:
        """What Jupyter shows: the inputs that differ from the default vehicle's."""
        from ram_tui.html_text import fragment, paragraph, table

        rows = [[name, _shown(value), fields.lookup(name)[0].unit] for name, value in self.changes().items()]
        title = "Case" if self._size is None else f"Batch of {counted(self._size)}"
        if not rows:
            return fragment(title, [paragraph("The 1996 default vehicle.")])
        note = paragraph("Every other input is that of the 1996 default vehicle.")
        return fragment(title, [table("", ["Input", "Value", "Unit"], rows, most=_ROWS_SHOWN), note])


def _with_frozen_values(case: Case, given: Mapping[str, Any]) -> Case:
    """A case made from the inputs of another, with the values that were frozen there frozen again."""
    frozen = {
        name: value
        for name, value in given.items()
        if isinstance(value, FROZEN) and name.partition(".")[0] in FREEZABLE and _same(case[name], value)
    }
    return restore(case, frozen) if frozen else case


def _shown(value: Any) -> str:
    if isinstance(value, np.ndarray):
        first = ", ".join(map(_shown, value[:_CASES_SHOWN].tolist()))
        return f"{first}, ..." if len(value) > _CASES_SHOWN else first
    return f"{value:.12g}" if isinstance(value, float) else str(value)


def _settings(changes: Any, named: Mapping[str, Any]) -> dict[str, Any]:
    """What a caller passed, as plain values by name, with those for all members before those for one."""
    if isinstance(changes, str | PathLike):
        raise InputError(f"Case takes inputs by name. For the vehicle in a file, use load({str(changes)[:200]!r}).")
    given = as_dict(with_indexed_inputs(changes), "The first argument of Case or replace")
    if (is_row := is_pandas(changes, "Series")) or is_pandas(changes, "DataFrame"):
        # In a table of subsystems, though, `name` is the input that names them.
        given = {name: value for name, value in given.items() if is_input_column(name) or _has_members(name, value)}
    empty = [str(name) for name in changes.index[changes.isna()] if name in given] if is_row else []
    if empty:
        raise InputError(f"The row has no value for {listed(empty)}. To leave such inputs as they are, pass .dropna().")
    settings: dict[str, Any] = {}
    for name, value in (*given.items(), *named.items()):
        field, member = fields.lookup(name)
        if field.axis and not member and _is_by_member(field.name, field.axis, value):
            settings |= {f"{field.name}.{key}": entry for key, entry in as_dict(value, field.name).items()}
        else:
            settings[name] = value
    settings = {name: plain(name, value) for name, value in aligned(settings).items()}
    for name, value in settings.items():
        _warn_of_a_whole_table(name, value)
    return dict(sorted(settings.items(), key=lambda setting: "." in setting[0]))


def _has_members(name: str, value: Any) -> bool:
    return name == "name" and is_pandas(value, "Series") and set(value.index) <= set(SUBSYSTEMS.keys)


def _is_by_member(name: str, axis: Axis, value: Any) -> bool:
    """Whether a value for a whole table names the members that it sets. A Series may instead name cases of a batch."""
    if not is_pandas(value, "Series"):
        return isinstance(value, Mapping) or is_pandas(value, "DataFrame")
    from difflib import get_close_matches

    labels = [label.strip().lower() for label in value.index[: 4 * len(axis)] if isinstance(label, str)]
    known = [*axis.keys, *map(str.lower, axis.labels)]
    if any(get_close_matches(label[:100], known, n=1, cutoff=0.85) for label in labels):
        return True
    if labels and len(value) != len(axis):
        warn_user(
            f"The labels of the Series for {name} are no {axis.noun}'s keys, so it makes a batch of"
            f" {counted(len(value))}, each with one value for every {axis.noun}. If that is meant, pass .to_numpy()."
        )
    return False


def _warn_of_a_whole_table(name: str, value: Any) -> None:
    """Warn of a list that has one value for each subsystem, since it is read as one for each case."""
    if not isinstance(value, list | np.ndarray):
        return
    field, member = fields.lookup(name)
    if field.axis and not member and len(value) == len(field.axis) and all(isinstance(it, int | float) for it in value):
        warn_user(
            f"{field.name} was given {len(value)} values, which makes a batch of {len(value)} vehicles. That is"
            f" probably not what was meant. {_by_member_hint(field, field.axis)}"
        )


def _by_member_hint(field: Field, axis: Axis) -> str:
    return f'For one value a {axis.noun}, pass a dict or Series by key, as in {field.name}={{"{axis.keys[0]}": ...}}.'


def batch_size(case: Case) -> int | None:
    """How many cases a batch holds, or None for a single vehicle."""
    return case._size


def refuse_batch(case: Case, function: str) -> None:
    """Refuse a batch for a public function that changes one vehicle."""
    if batch_size(case) is not None:
        raise InputError(
            f"{function} takes one vehicle, not a batch. Call it first, and then make the batch with replace."
        )


def part_of(case: Case, cases: slice) -> Case:
    """Some of the cases of a batch."""

    def cut(entry: Any) -> Any:
        if isinstance(entry, tuple):
            return tuple(map(cut, entry))
        return entry[cases] if isinstance(entry, np.ndarray) else entry

    return _holding({name: cut(value) for name, value in case._values.items()}, arrays_about=True)


def repeated(case: Case, size: int) -> Case:
    """A batch of identical copies of one vehicle. Each copy can then get its own draw of the model's error."""
    batch = _holding(case._values, arrays_about=False)
    batch._size = size
    return batch


def subsystem_names(case: Case) -> list[str]:
    """Each subsystem's name: the typed one, or else that of the 1996 menus."""
    standard = dict(zip(SUBSYSTEMS.keys, SUBSYSTEMS.labels, strict=True))
    if np.all(case["aggregate_avionics"]):
        standard[AVIONICS[0]] = AGGREGATED_AVIONICS_LABEL
    return [label if typed is None else typed for typed, label in zip(case["name"], standard.values(), strict=True)]


def differences(first: Case, second: Case) -> Iterator[tuple[str, Any, Any]]:
    """The name and both values of each input on which two cases differ."""
    for name, ours in first._values.items():
        field, theirs = FIELDS[name], second._values[name]
        if ours is theirs:
            continue
        names = [f"{name}.{key}" for key in field.axis.keys] if field.axis else [name]
        pairs = zip(names, ours, theirs, strict=True) if field.axis else [(name, ours, theirs)]
        # An equal value still differs if only one of the two was typed, where the model or an estimate asks about that.
        origin_counts = field.assumed or field.computed_when or name in FREEZABLE
        for one, mine, other in pairs:
            if not _same(mine, other) or (origin_counts and _origin(mine) is not _origin(other)):
                yield one, mine, other


def _origin(value: Any) -> type | None:
    """The class that marks a value as an untyped default or as frozen. None for a typed value."""
    return type(value) if isinstance(value, (Untyped, *FROZEN)) else None


def replaces_default(case: Case, field: Field) -> bool:
    """Whether the model computes an input that has a default, in this case or in any of a batch."""
    if field.computed_when is None:
        return False
    switch, values = field.computed_when
    return any(np.any(case[switch] == value) for value in values)


def _same(first: Any, second: Any) -> bool:
    if isinstance(first, np.ndarray) or isinstance(second, np.ndarray):
        return np.array_equal(first, second)
    return bool(first == second)


def edit(case: Case, changes: Mapping[str, Any], *, check_arrays: bool = True) -> Case:
    """A case with these inputs changed, and with the overrides released that the change makes out of date."""
    touched = [fields.lookup(name) for name in changes]
    released = {name: value for name, value in _outdated(touched).items() if name not in changes}
    edited = _assign(case, {**released, **changes}, stored=False, check_arrays=check_arrays)
    if (
        any(field.name == "dry_weight" for field, _ in touched)
        and np.all(edited["mode"])
        and all(weight is not None for weight in edited["weight"])
    ):
        raise InputError(
            "dry_weight cannot be set: in modes 1 and 2 it is the sum of the subsystem weights."
            " Change weight_factor or weight.<subsystem>, or set mode to 0."
        )
    return edited


def restore(case: Case, values: Mapping[str, Any]) -> Case:
    """Set values that a file or the model holds. Nothing else changes, and the stored ranges apply."""
    return _assign(case, values, stored=True, check_arrays=True)


def _outdated(touched: list[tuple[Field, str | None]]) -> dict[str, Any]:
    released: dict[str, Any] = {}
    for field, member in touched:
        if field.name in ("weight", "weight_factor", "active", "aggregate_avionics"):
            released["held_dry_weight"] = None
        if field.name == "aggregate_avionics":
            released |= {f"active.{key}": None for key in AVIONICS[1:]}
        if field.name == "weight_distribution":
            released["weight_share"] = None
        if field.name == "scheduled_share":
            released["loaded_on_vehicle_share"] = 1
        if field.name in ("base_mtbm", "base_manhours"):
            released[f"{field.name}_origin{f'.{member}' if member else ''}"] = None
    return released


def _assign(case: Case, changes: Mapping[str, Any], *, stored: bool, check_arrays: bool) -> Case:
    values = dict(case._values)
    arrays_about = case._size is not None
    assigned = set()
    for name, value in changes.items():
        field, member = fields.lookup(name)
        assigned.add(field.name)
        accepted: dict[tuple[int, Allowed], Any] = {}  # An array for all 34 subsystems is checked and copied once.
        for key, given in _spread(field, member, value):
            allowed = (stored and field.stored) or field.allowed_for(key)
            if (id(given), allowed) not in accepted:
                full_name = f"{field.name}.{key}" if key else field.name
                accepted[id(given), allowed] = _accept(full_name, field, allowed, given, check_arrays)
            entry = accepted[id(given), allowed]
            arrays_about = arrays_about or isinstance(entry, np.ndarray)
            if field.axis and key:
                row, position = values[field.name], field.axis.index[key]
                default = _DEFAULTS[field.name][position]
                if entry is None or (isinstance(given, Untyped) and given == default and field.computed_when):
                    entry = default
                entry = (*row[:position], entry, *row[position + 1 :])
            elif isinstance(given, Untyped) and field.assumed and given == field.default:
                entry = _DEFAULTS[field.name]
            values[field.name] = entry
    if fields.MISSION_LENGTH.name in assigned:
        _common_size(values)
        length = values.pop(fields.MISSION_LENGTH.name)
        values |= _profile_of_length(case, values, length, assigned)
    return _holding(values, arrays_about=arrays_about)


def _profile_of_length(case: Case, values: Mapping[str, Any], length: Any, assigned: set[str]) -> dict[str, Any]:
    """The milestones that `mission_length` sets. One that is assigned together with it keeps its value."""
    if "mission_end" in assigned and not _same(values["mission_end"], length):
        raise InputError("mission_length and mission_end both set the time of landing. Give only mission_length.")
    start = {name: values[name] if name in ("boost_end", "orbit_start") else case[name] for name in MILESTONES}
    with np.errstate(all="ignore"):
        fitted = fit_profile(start, length)
    return {
        name: _accept(name, FIELDS[name], FIELDS[name].allowed, hours, check_arrays=False)
        for name, hours in fitted.items()
        if name not in assigned
    }


def _holding(values: dict[str, Any], *, arrays_about: bool) -> Case:
    case = Case()
    case._values, case._size = values, _common_size(values) if arrays_about else None
    return case


def _spread(field: Field, member: str | None, value: Any) -> list[tuple[str | None, Any]]:
    """The key and value of each member that one assignment sets. The key is None for an input with one value."""
    if field.axis is None or member:
        return [(member, value)]
    if isinstance(value, Mapping):
        return [(fields.lookup(f"{field.name}.{key}")[1], entry) for key, entry in value.items()]
    return [(key, value) for key in field.axis.keys]


def _accept(name: str, field: Field, allowed: Allowed, value: Any, check_arrays: bool) -> Any:
    if value is None and field.is_override:
        return None
    if isinstance(value, FROZEN):
        plain_value = str(value) if isinstance(value, str) else float(value)
        accepted = _accept(name, field, allowed, plain_value, check_arrays)
        return type(value)(accepted) if field.name in FREEZABLE else accepted
    if isinstance(allowed, Range):
        return _accept_number(name, field, allowed, value, check_arrays)
    if isinstance(value, str):
        if isinstance(allowed, Choice):
            if value.strip().lower() in allowed.options:
                return value.strip().lower()
        elif len(value) <= MAX_TEXT:
            return value
    raise refusal(name, field, allowed, value)


def _accept_number(name: str, field: Field, allowed: Range, value: Any, check_arrays: bool) -> Any:
    if type(value) is float and allowed.holds(value):
        return value
    value = without_units(name, value, field.measure_for(name.partition(".")[2]))
    try:
        numbers = np.asarray(value)
    except ValueError:
        raise refusal(name, field, allowed, value) from None
    if numbers.dtype.kind not in "biuf":
        raise refusal(name, field, allowed, value)
    if numbers.ndim > 1 or numbers.size == 0:
        raise InputError(f"{name} takes a number, or a flat list of numbers with one for each case.")
    numbers = numbers.astype(float)
    if check_arrays or numbers.ndim == 0:
        with np.errstate(invalid="ignore"):
            bad = numbers[~allowed.holds(numbers)]
        if bad.size:
            raise refusal(name, field, allowed, float(bad[0]))
    numbers.flags.writeable = False
    return numbers if numbers.ndim else float(numbers)


def refusal(name: str, field: Field, allowed: Allowed, value: object) -> InputError:
    """The error for a value that a field does not take."""
    shown = f"{value:.12g}" if isinstance(value, float) else described(value)
    if isinstance(value, float) and not np.isfinite(value):
        shown = "a value that is no finite number"
    unit = f" ({field.unit})" if field.unit else ""
    return InputError(f"{name} must be {allowed}{unit}, not {shown}.{_what_to_pass(field, allowed, value)}")


def _what_to_pass(field: Field, allowed: Allowed, value: object) -> str:
    """Advice on a value that only Python can pass, or nothing."""
    if not isinstance(value, list | set | dict | np.ndarray):
        return ""
    if field.axis and isinstance(value, list) and len(value) == len(field.axis):
        return f" {_by_member_hint(field, field.axis)}"
    if isinstance(allowed, Range):
        return " For a batch, pass a flat list or array of numbers, one for each case."
    return " It is the same for a whole batch. To vary a choice, use sweep()."


def _common_size(values: Mapping[str, Any]) -> int | None:
    sizes = {
        len(entry): name
        for name, value in values.items()
        if value is not _DEFAULTS.get(name)
        for entry in (value if isinstance(value, tuple) else (value,))
        if isinstance(entry, np.ndarray)
    }
    if len(sizes) > 1:
        lengths = " and ".join(f"{name} has {size}" for size, name in sizes.items())
        raise InputError(f"The lists of a batch must be equally long, but {lengths} values.")
    return next(iter(sizes), None)
