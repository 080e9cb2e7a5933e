"""Every input of one vehicle, or of a batch of vehicles."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from ram_tui.errors import InputError
from ram_tui.model import fields
from ram_tui.model.fields import FIELDS, MAX_TEXT, Allowed, Choice, Field, Untyped, is_typed
from ram_tui.model.ranges import Range
from ram_tui.model.wbs import AGGREGATED_AVIONICS_LABEL, AVIONICS, SUBSYSTEMS

_DEFAULTS = {name: field.defaults() for name, field in FIELDS.items()}


class Case:
    """Every input of one vehicle. It never changes: `replace` gives a new one.

    Names are those of `ram fields`. A name with a dot is one subsystem's value; without the dot it stands for all of
    them, and also takes a mapping from subsystems to values. None releases an override, so that the model computes
    the value again. Any number may be a list or array of numbers instead, one for each case of a batch.

    >>> Case({"mtbm_factor.wing_group": 2}, dry_weight=165_000)["dry_weight"]
    165000.0
    """

    __slots__ = ("_size", "_values")
    _values: dict[str, Any]
    _size: int | None

    def __init__(self, changes: Mapping[str, Any] | None = None, /, **named: Any) -> None:
        self._values, self._size = _DEFAULTS, None
        if changes or named:
            changed = self.replace(changes, **named)
            self._values, self._size = changed._values, changed._size

    def __getitem__(self, name: str) -> Any:
        """An input as it was given: None where the model computes it, a tuple for all subsystems."""
        if name in self._values:
            return self._values[name]
        field, member = fields.lookup(name)
        value = self._values[field.name]
        return value[field.axis.index[member]] if field.axis and member else value

    def replace(self, changes: Mapping[str, Any] | None = None, /, **named: Any) -> "Case":
        """A case with these inputs changed. Raises InputError for an unknown name or a value out of range."""
        return edit(self, {**(changes or {}), **named})

    def changes(self) -> dict[str, Any]:
        """The inputs that differ from the 1996 default vehicle's."""
        return {name: mine for name, _, mine in differences(Case(), self)}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Case) and next(differences(self, other), None) is None

    __hash__ = None  # type: ignore[assignment]

    def __repr__(self) -> str:
        return f"Case({self.changes() or ''})"


def batch_size(case: Case) -> int | None:
    """How many cases a batch holds, or None for a single vehicle."""
    return case._size


def part_of(case: Case, cases: slice) -> Case:
    """Some of the cases of a batch."""

    def cut(entry: Any) -> Any:
        if isinstance(entry, tuple):
            return tuple(map(cut, entry))
        return entry[cases] if isinstance(entry, np.ndarray) else entry

    return _holding({name: cut(value) for name, value in case._values.items()}, arrays_about=True)


def repeated(case: Case, size: int) -> Case:
    """One vehicle as a batch of so many, whose cases can then be given different equations."""
    batch = _holding(case._values, arrays_about=False)
    batch._size = size
    return batch


def subsystem_names(case: Case) -> list[str]:
    """Each subsystem's name as the user knows it."""
    standard = dict(zip(SUBSYSTEMS.keys, SUBSYSTEMS.labels, strict=True))
    if np.all(case["aggregate_avionics"]):
        standard[AVIONICS[0]] = AGGREGATED_AVIONICS_LABEL
    return [label if typed is None else typed for typed, label in zip(case["name"], standard.values(), strict=True)]


def differences(first: Case, second: Case) -> Iterator[tuple[str, Any, Any]]:
    """The name and both values of each input on which two cases differ."""
    for name, field in FIELDS.items():
        ours, theirs = first._values[name], second._values[name]
        if ours is theirs:
            continue
        names = [f"{name}.{key}" for key in field.axis.keys] if field.axis else [name]
        pairs = zip(names, ours, theirs, strict=True) if field.axis else [(name, ours, theirs)]
        # To type a default changes nothing, unless the model would otherwise replace it.
        typing_counts = replaces_default(first, field) or replaces_default(second, field)
        for one, mine, other in pairs:
            if not _same(mine, other) or (typing_counts and is_typed(mine) != is_typed(other)):
                yield one, mine, other


def replaces_default(case: Case, field: Field) -> bool:
    """Whether the model computes an input that has a default, in this case or in any of a batch."""
    return field.computed_when is not None and bool(np.any(case[field.computed_when[0]] == field.computed_when[1]))


def _same(first: Any, second: Any) -> bool:
    if isinstance(first, np.ndarray) or isinstance(second, np.ndarray):
        return np.array_equal(first, second)
    return bool(first == second)


def edit(case: Case, changes: Mapping[str, Any], *, check_arrays: bool = True) -> Case:
    """Change inputs as a user does: overrides that the change outdates are released with it."""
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
    """Put back values that a file or the model holds. Nothing else changes, and the stored ranges apply."""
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
    for name, value in changes.items():
        field, member = fields.lookup(name)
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
            values[field.name] = entry
    return _holding(values, arrays_about=arrays_about)


def _holding(values: dict[str, Any], *, arrays_about: bool) -> Case:
    case = Case()
    case._values, case._size = values, _common_size(values) if arrays_about else None
    return case


def _spread(field: Field, member: str | None, value: Any) -> list[tuple[str | None, Any]]:
    """The members that one assignment reaches, each with its value."""
    if field.axis is None or member:
        return [(member, value)]
    if isinstance(value, Mapping):
        return [(fields.lookup(f"{field.name}.{key}")[1], entry) for key, entry in value.items()]
    return [(key, value) for key in field.axis.keys]


def _accept(name: str, field: Field, allowed: Allowed, value: Any, check_arrays: bool) -> Any:
    if value is None and field.is_override:
        return None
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
    shown = f"{value:.12g}" if isinstance(value, float) else ascii(value)[:60]
    if isinstance(value, float) and not np.isfinite(value):
        shown = "a value that is no finite number"
    return InputError(f"{name} must be {allowed}{f' ({field.unit})' if field.unit else ''}, not {shown}.")


def _common_size(values: Mapping[str, Any]) -> int | None:
    sizes = {
        len(entry): name
        for name, value in values.items()
        if value is not _DEFAULTS[name]
        for entry in (value if isinstance(value, tuple) else (value,))
        if isinstance(entry, np.ndarray)
    }
    if len(sizes) > 1:
        lengths = " and ".join(f"{name} has {size}" for size, name in sizes.items())
        raise InputError(f"The lists of a batch must be equally long, but {lengths} values.")
    return next(iter(sizes), None)
