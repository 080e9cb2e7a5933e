"""`ram fields`."""

from collections.abc import Iterable, Iterator, Sequence

from ram_tui.cli.output import Format, Output
from ram_tui.errors import InputError, suggestion
from ram_tui.files.text import quoted
from ram_tui.model import driver  # noqa: F401 (importing it declares every result)
from ram_tui.model.inputs.fields import FIELDS, SECTIONS, Field, member_of
from ram_tui.model.inputs.wbs import Axis
from ram_tui.model.machinery.notation import QUANTITIES, Quantity
from ram_tui.reports.document import Cell, Column, Document, Table
from ram_tui.words import TYPED

FEW = 6
"""Up to this many matches are described in full, unless one has the very name."""

Entry = Field | Quantity

_INPUT_COLUMNS = [Column(heading, digits=TYPED) for heading in ("Name", "Unit", "Range", "Default", "1996")]
_RESULT_COLUMNS = [Column(heading) for heading in ("Name", "Unit", "Meaning", "1996")]
_STAR = (
    "A name that ends in .* takes a key in place of the star, as in crews.tiles."
    " Without the .* it stands for all its keys."
)


def command(word: str = "", /, *, format: Format = "text") -> None:
    """List the inputs and results, with their names, units, ranges and defaults.

    Parameters
    ----------
    word
        Show only those with this word in their name, label or 1996 variable. A few are described in full.
    format
        How to print the list.
    """
    Output(format=format).show(listing(word))


def listing(word: str) -> Document:
    word = word.strip().lower().removesuffix(".*")
    entries: list[Entry] = [*FIELDS.values(), *(quantity for quantity in QUANTITIES.values() if quantity.public)]
    stem, dot, key = word.partition(".")
    named = [entry for entry in entries if entry.name == stem]
    if dot and named:
        return Document("", [_described(entry, member_of(word, entry.axis, key)) for entry in named])
    found = [entry for entry in entries if _has(word, entry.name, entry.label, entry.legacy)]
    keys = [] if named else list(_keys(entries, word))
    if not found and not keys:
        found = [entry for entry in entries if _has(word, entry.help if isinstance(entry, Field) else entry.about)]
        if not found:
            hint = suggestion(word, (entry.name for entry in entries)) or " `ram fields` lists them all."
            raise InputError(f"No input or result matches {quoted(word)}.{hint}")
    described = named or (found if len(found) <= FEW else [])
    parts: list[Table | str] = [*_tables(found), *map(_described, described), *(keys or _keys(described, ""))]
    return Document("", [*parts, _STAR] if any(entry.axis for entry in found) else parts)


def _has(word: str, *texts: str) -> bool:
    return any(word.replace("_", " ") in text.lower().replace("_", " ") for text in texts)


def _name(entry: Entry, member: str | None = None) -> str:
    return f"{entry.name}.{member or '*'}" if entry.axis else entry.name


def _default(field: Field, member: str | None = None) -> Cell:
    values = field.defaults() if field.axis else (field.default,)
    if field.axis and member:
        values = (values[field.axis.index[member]],)
    if len(set(values)) > 1:
        return "varies"
    if values[0] is None:
        return "computed" if field.name in QUANTITIES else "not set"
    value: str | float = values[0]
    return value


def _tables(found: Sequence[Entry]) -> Iterator[Table]:
    inputs = {entry.name for entry in found if isinstance(entry, Field)}
    for title, fields in SECTIONS.items():
        if rows := [
            (_name(field), field.unit, str(field.allowed), _default(field), field.legacy)
            for field in fields
            if field.name in inputs
        ]:
            yield Table(f"Inputs: {title}", _INPUT_COLUMNS, rows)
    if results := [(_name(one), one.unit, one.label, one.legacy) for one in found if isinstance(one, Quantity)]:
        yield Table("Results", _RESULT_COLUMNS, results)


def _described(entry: Entry, member: str | None = None) -> Table:
    facts: dict[str, Cell]
    if isinstance(entry, Field):
        kind = "Input"
        facts = {"Label": entry.label, "Meaning": entry.help, "Unit": entry.unit}
        facts |= {"Range": str(entry.allowed_for(member)), "Default": _default(entry, member)}
    else:
        kind = "Result"
        facts = {"Meaning": f"{entry.label}. {entry.about}".strip(), "Unit": entry.unit}
        facts["Equation"] = f"{entry.equation} of NASA-CR-203254" if entry.equation else ""
    facts |= {"1996 variable": entry.legacy, "One for each": entry.axis.noun if entry.axis and not member else ""}
    rows = [
        (fact, value if isinstance(value, str) else f"{value:.12g}") for fact, value in facts.items() if value != ""
    ]
    return Table(f"{kind} {_name(entry, member)}", [Column(""), Column("")], rows)


def _keys(entries: Iterable[Entry], word: str) -> Iterator[Table]:
    """The keys that match, for each kind of thing that these entries have a value for."""
    axes: Iterable[Axis] = dict.fromkeys(entry.axis for entry in entries if entry.axis)
    for axis in axes:
        members = zip(axis.keys, axis.labels, strict=True)
        if rows := [(key, label) for key, label in members if _has(word, key, label) or word == axis.noun]:
            yield Table(f"Keys: {axis.noun}", [Column("Key"), Column("Meaning")], rows)
