"""Reading a file by position: which layout it has, whether each line is in its place, and what may have damaged it."""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from ram_tui.errors import InputError
from ram_tui.files.layouts import CST, DAT, DAT_1992, INPUT_LAYOUTS, SPARE, Layout, Row, Slot
from ram_tui.files.records import Cell, Line, Records, encode, format_line
from ram_tui.files.text import MAX_TITLE_LINES, quoted
from ram_tui.files.values import format_number
from ram_tui.words import listed

_FEWEST_LINES = 2
"""With fewer lines in their place, a file is not taken for a damaged one of ours."""
_SHIFTED = " A line may have been lost, doubled or moved here."


class Fault(NamedTuple):
    """A stored value that cannot be used."""

    name: str
    line: int
    """0 if the value has no line of its own."""
    found: str
    why: str


class Stored:
    """The values of a file under the names of their slots, with the line of each and what must be said about them."""

    def __init__(self, records: Records, layout: Layout) -> None:
        self.name = records.name
        self.layout = layout
        self.values: dict[str, Any] = {}
        self.lines: dict[str, int] = {}
        self.notes: list[str] = []
        self.faults: list[Fault] = []
        self._records = records

    def error(self, slot: str, why: str) -> InputError:
        if slot not in self.lines:
            return InputError(f"{self.name}, {slot}: {why}")
        return self._records.error(self.lines[slot], why, slot)

    def reject(self, slot: str, expected: object, hint: str = "") -> None:
        found = value_text(self.values[slot])
        self.faults.append(Fault(slot, self.lines.get(slot, 0), found, f"expected {expected}, found {found}.{hint}"))

    def note(self, sentence: str) -> None:
        self.notes.append(f"{self.name}: {sentence}")

    def listed(self, slots: Iterable[str]) -> str:
        """Some slots with their lines and values, for a note."""
        return listed([f"{slot} = {value_text(self.values[slot])} (line {self.lines[slot]})" for slot in slots])


def value_text(value: str | float) -> str:
    return quoted(value) if isinstance(value, str) else format_number(value, 12)


def bare_label(text: str) -> str:
    """A label or name without what editors change: letter case, blanks and punctuation."""
    return re.sub(r"[\W_]", "", text).upper()


def recognise(records: Records) -> Layout | None:
    """The layout whose shape the file keeps for longest."""
    lines = records.head
    if _fitting(_body(lines, DAT), DAT) == len(DAT.rows):
        return DAT  # No layout is longer, and laying out the others would slow every start.
    fits = {layout: _fitting(_body(lines, layout), layout) for layout in (*INPUT_LAYOUTS, CST)}
    best = max(fits, key=fits.__getitem__)
    if fits[best] > _FEWEST_LINES:
        return best
    # The damage is in the first lines, so the rest must tell.
    words = {cell.text.upper() for line in lines for cell in line.cells[:1] if len(line.cells) > 1}
    if words & {"COMPUTE", "DELETE"}:
        return DAT
    if any(line.cells[0].text.upper() == "COMPUTE" for line in lines):
        return DAT_1992
    if sum(len(line.cells) == 5 for line in lines[:40]) > 30 and sum(len(line.cells) == 1 for line in lines) > 30:
        return CST
    # A line or two of the right width is no sign, unless it is the line of numbers with which a .DAT starts.
    starts_as_dat = fits[best] and all(cell.numeric for cell in _body(lines, best)[0].cells)
    return best if starts_as_dat and best not in (CST, DAT_1992) else None


def is_data(line: Line) -> bool:
    """Whether a line is mostly numbers, as no title is."""
    numbers = sum(cell.numeric for cell in line.cells)
    return numbers >= 2 and numbers * 2 > len(line.cells)


def _body(lines: list[Line], layout: Layout) -> list[Line]:
    """The lines from the layout's first on, without any title above them."""
    start = next((index for index, line in enumerate(lines[: MAX_TITLE_LINES + 1]) if is_data(line)), 0)
    return lines[max(start - 1, 0) if layout is CST else start :]


def _fitting(lines: list[Line], layout: Layout) -> int:
    """How many lines have the right shape before the first that has not."""
    for count, (line, row) in enumerate(zip(lines, layout.rows, strict=False)):
        if len(line.cells) != len(row):
            return count
    return min(len(lines), len(layout.rows))


def read_stored(records: Records, layout: Layout) -> Stored:
    """Every value of a file, which must have exactly the lines of `layout`."""
    stored = Stored(records, layout)
    lines = _body(records.head, layout)
    spelt: dict[str, str] = {}
    for line, row in zip(lines, layout.rows, strict=False):
        if len(line.cells) != len(row):
            raise InputError(f"{records.miscount(line, _names(row))}{_SHIFTED}")
        for position, slot in enumerate(row):
            name = f"{SPARE} {position + 1} of line {line.number}" if slot.name.startswith(SPARE) else slot.name
            stored.lines[name] = line.number
            if slot.kind == "number":
                value: Any = records.number(line, position, slot.name)
                spelt[name] = line.cells[position].text
            else:
                value = _text(stored, slot, line.cells[position], alone=len(row) == 1)
            stored.values[name] = value
    if len(lines) < len(layout.rows):
        wanted = ", ".join(_names(layout.rows[len(lines)]))
        why = f"expected {wanted}, found the end of the file. It has {len(lines)} of its {len(layout.rows)} lines."
        raise records.error(lines[-1].number + 1 if lines else 1, why)
    if len(lines) > len(layout.rows):
        extra = lines[len(layout.rows)]
        raise records.error(extra.number, f"expected the end of the file, found {quoted(extra.text)}.")
    for doubt, slots in spreadsheet_damage(spelt, padded=records.padded):
        stored.note(doubt.format(stored.listed(slots)))
    return stored


def _names(row: Row) -> list[str]:
    """The slots of a line, with their subsystem named once."""
    return [row[0].name, *(slot.name.partition(".")[0] for slot in row[1:])]


def _text(stored: Stored, slot: Slot, cell: Cell, *, alone: bool) -> str:
    def refusal(expected: str, hint: str = "") -> InputError:
        return stored.error(
            slot.name, f"expected {expected}, found {quoted(cell.text) if cell.text else 'nothing'}.{hint}"
        )

    if slot.kind == "word":
        if cell.text.upper() not in slot.words:
            raise refusal(" or ".join(slot.words))
    elif cell.numeric and not cell.in_quotes and not alone:
        raise refusal("text", f"{_SHIFTED} A name that is a number needs quotes.")
    elif slot.kind == "label" and cell.text != slot.words[0] and bare_label(cell.text) != bare_label(slot.words[0]):
        # Labels were reworded between builds, so only one that belongs elsewhere shows damage.
        rows = (*stored.layout.rows, *DAT.rows)
        elsewhere = {bare_label(other.words[0]) for row in rows for other in row if other.kind == "label"}
        if bare_label(cell.text) in elsewhere and (slot.words[0] or "ENGINES" not in cell.text.upper()):
            raise refusal(quoted(slot.words[0]), _SHIFTED)
        place = f"line {stored.lines[slot.name]} is labelled {quoted(cell.text)}"
        stored.note(f"{place}, and is read by its position as {slot.name.removeprefix('label of ')}.")
    return cell.text


def file_bytes(layout: Layout, values: Mapping[str, Any]) -> bytes:
    """A file with these values in their slots. Labels and spare slots are filled in."""

    def value(slot: Slot) -> Any:
        if slot.kind == "label":
            return slot.words[0]
        return 0 if slot.name.startswith(SPARE) else values[slot.name]

    return encode(format_line(map(value, row)) for row in layout.rows)


_EXPONENT = re.compile(r"-?[0-9][.,](?P<decimals>[0-9]+)E-0[1-5]", re.IGNORECASE)
_THREE_DECIMALS = re.compile(r"-?[0-9]{1,4}[.,][0-9]{3}")
_POINT_DROPPED = re.compile(r"-?[0-9]{4,6}[1-9]")


def spreadsheet_damage(numbers: Mapping[str, str], *, padded: bool) -> Iterator[tuple[str, list[str]]]:
    """Look for signs that a spreadsheet has changed a file's numbers and left it valid.

    Yields a sentence with `{}` in it, and the slots to name there. `padded` says that rows end in empty cells.
    """
    # BASIC writes .0681, and turns to an exponent only for more digits than that.
    decimals = {slot: len(found["decimals"]) for slot, text in numbers.items() if (found := _EXPONENT.fullmatch(text))}
    if len(decimals) > 1 and set(decimals.values()) == {2}:
        yield (
            "a spreadsheet seems to have rounded numbers to three digits: {}. Results will differ a little from the"
            " original file's. Use that file, or save the sheet with every digit shown.",
            list(decimals),
        )
    texts = numbers.values()
    if padded and any(text.startswith(".") for text in texts) and not any(map(_THREE_DECIMALS.fullmatch, texts)):
        whole = [slot for slot, text in numbers.items() if _POINT_DROPPED.fullmatch(text)]
        if whole:
            yield (
                "check whether these are 1000 times too large: {}. A spreadsheet set to decimal commas reads 1234.567"
                " as 1234567, and no number with three decimals is left in this file.",
                sorted(whole, key=lambda slot: -len(numbers[slot])),
            )
