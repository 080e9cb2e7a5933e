"""A page's one definition, turned into a document, into the 1996 screens and into the lines of the .ASC file."""

import re
import textwrap
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import datetime
from typing import NamedTuple

from ram_tui.files.text import printable
from ram_tui.files.values import format_number
from ram_tui.model.inputs.basis import basis_name, corrections_used, staffing_sentence
from ram_tui.model.inputs.case import Case, subsystem_names
from ram_tui.model.inputs.wbs import AVIONICS, SUBSYSTEMS
from ram_tui.model.results import Results
from ram_tui.reports.cells import format_cell
from ram_tui.reports.document import AS_IN_1996, Cell, Document, Number, RowTone, Table
from ram_tui.reports.legacy.parts import Lines, Medium, Note, Part, Row, Section, Subsystems, row, total
from ram_tui.words import PLAIN

_TOKEN = re.compile(r"<(\d+)>|\{([^}]+)\}|([#~])|(\f)|([^<{#~\f]+)")


class Printer:
    """Collects printed lines. With a `width`, as on the screen, an item that does not fit starts a new line.

    `clean` is applied to every text before it is measured.
    """

    def __init__(self, width: int | None = None, clean: Callable[[str], str] = str) -> None:
        self.lines = [""]
        """The last is the one being written."""
        self._width, self._clean, self._column = width, clean, 0

    def print(self, picture: str, lookup: Callable[[str], Cell], cells: Iterable[Cell] = ()) -> None:
        """Print one line. A picture that starts with `+` continues the last. After a form feed, the line stays open."""
        waiting = (cell for cell in cells if cell is not None)
        if picture.startswith("+"):
            picture = picture[1:]
            self.lines.pop()
            self._column = len(self.lines[-1])
        for column, name, slot, feed, words in _TOKEN.findall(picture):
            if column:
                self._move_to(int(column) - 1)
            elif feed:
                self.lines[-1] += feed
            elif slot == "~":
                next(waiting)
            else:
                self._put(next(waiting) if slot else lookup(name) if name else words)
        if not picture.endswith("\f"):
            self._new_line()

    def _new_line(self) -> None:
        self.lines.append("")
        self._column = 0

    def _move_to(self, column: int) -> None:
        if self._column > column:
            self._new_line()
        self.lines[-1] += " " * (column - self._column)
        self._column = column

    def _put(self, cell: Cell) -> None:
        if isinstance(cell, Number):
            text = f"{'' if cell.value < 0 else ' '}{format_number(cell.value)} "
        else:
            text = self._clean(printable(str(cell)))
        step = self._width or len(text) or 1
        for start in range(0, len(text), step):
            piece = text[start : start + step]
            if self._width and self._column + len(piece) > self._width:
                self._new_line()
            self.lines[-1] += piece
            self._column += len(piece)


SCREEN_WIDTH = 80
ON_FIRST_SCREEN = 18
_TONE_NOTES: dict[RowTone, str] = {"shuttle": "Shuttle values", "specified": "Reliability specified"}


def basis(case: Case) -> str:
    """The words for a case's basis: as listed, with which corrections, or with the refit."""
    used = corrections_used(case)
    words = {"as listed": "as listed", "corrected": "with all corrections", "refit": "with the refit"}
    how = words.get(basis_name(case), f"with corrections: {', '.join(used)}")
    return f"Computed {how}.{staffing_sentence(case)}"


def departs_from_1996(case: Case) -> bool:
    return bool(corrections_used(case) or staffing_sentence(case))


class VehicleValues:
    """The numbers and texts of one vehicle, under the names that pictures and rows use."""

    def __init__(self, results: Results, vehicle: str, now: datetime | None = None, **texts: str) -> None:
        now = now or datetime.now()
        self.results = results
        self.names = dict(zip(SUBSYSTEMS.keys, subsystem_names(results.case), strict=True))
        self.active = [key for key, active in zip(SUBSYSTEMS.keys, results["active"], strict=True) if active]
        self.texts = {"vehicle": vehicle, "date": f"{now:%m-%d-%Y}", "time": f"{now:%H:%M:%S}", **texts}
        self.texts["basis"] = "with corrections" if corrections_used(results.case) else "as listed"
        if results.case["refit"]:
            self.texts["basis"] = "with the refit"

    def cell(self, name: str | None) -> Cell:
        if name is None:
            return None
        if name[0] in "@$":
            return (self.names if name[0] == "@" else self.texts)[name[1:]]
        return Number(self.results[name], name)

    def cells(self, line: Row) -> list[Cell]:
        return [line.label, *map(self.cell, line.cells)]

    def filled(self, text: str) -> str:
        """A title or a sentence, with each {name} replaced by its number."""
        return re.sub(r" ?\{([^}]+)\}", lambda found: f" {format_cell(self.cell(found[1]))}", text)

    def tone(self, key: str) -> RowTone:
        if self.results.case[f"specified_reliability.{key}"] is not None:
            return "specified"
        return self.source_tone(key)

    def source_tone(self, key: str) -> RowTone:
        return "plain" if self.results.case[f"source.{key}"] == "aircraft" else "shuttle"

    def rows_of(self, table: Subsystems, key: str) -> Iterable[Row]:
        usual = row(self.names[key], " ".join(f"{name}.{key}" for name in table.cells.split()), table.picture)
        return table.variation(usual, key, self.results) if table.variation else [usual]

    def print(
        self, printer: Printer, medium: Medium, parts: Iterable[Part], keys: Sequence[str] = SUBSYSTEMS.keys
    ) -> None:
        for part in parts:
            if not part.when(self.results):
                continue
            if isinstance(part, Subsystems):
                self.print(printer, medium, self._listed(part, keys))
            elif isinstance(part, Lines):
                for picture in getattr(part, medium):
                    printer.print(picture, self.cell)
            elif isinstance(part, Row) and (picture := getattr(part, medium)):
                printer.print(picture, self.cell, self.cells(part))

    def _listed(self, table: Subsystems, keys: Sequence[str]) -> Iterator[Row]:
        """The rows of a list of subsystems.

        The 1996 program prints the roll-up after the last avionics subsystem, so not at all if that is deleted.
        """
        for key in keys:
            if key in self.active:
                yield from self.rows_of(table, key)
                if key == AVIONICS[-1] and table.rollup:
                    yield _rollup(table)

    def table(self, section: Section) -> Table:
        parts = [part for part in section.parts if part.when(self.results)]
        rows = [part for part in parts if isinstance(part, Row)]
        notes = [self.filled(part.text) for part in parts if isinstance(part, Note)]
        tones: list[RowTone] = []
        for part in parts:
            if isinstance(part, Subsystems):
                listed = [(key, line) for key in self.active for line in self.rows_of(part, key) if line.place]
                rollup = [_rollup(part)] if part.rollup and set(AVIONICS) & set(self.active) else []
                rows = [*(line for _, line in listed), *rollup, *rows]
                tones = [self.tone(key) for key, _ in listed]
                notes += self._tone_notes()
        body, totals = (
            [self._padded(line, len(section.columns)) for line in rows if line.place == place]
            for place in ("body", "totals")
        )
        # Only a column that we added states its digits.
        columns = [replace(it, digits=AS_IN_1996) if it.digits == PLAIN else it for it in section.columns]
        return Table(self.filled(section.title), columns, body, totals, notes, tones)

    def _padded(self, line: Row, width: int) -> list[Cell]:
        cells = [line.label.strip(), *self.cells(line)[1:]]
        return cells + [None] * (width - len(cells))

    def _tone_notes(self) -> Iterator[str]:
        for tone, words in _TONE_NOTES.items():
            if marked := [self.names[key] for key in self.active if tone in (self.tone(key), self.source_tone(key))]:
                yield f"{words}: {', '.join(marked)}."


def _rollup(table: Subsystems) -> Row:
    cells = " ".join(f"rollup_{name}" for name in table.cells.split()[: table.rollup_columns])
    return total("AVIONICS ROLLUP", cells, table.rollup, table.rollup_asc)


class Screen(NamedTuple):
    """What the 1996 program showed at one prompt."""

    lines: list[str]
    question: str
    """Without the question mark that BASIC adds."""
    first_row: int = 0
    """The row of the document's first table at which this screen starts."""


class Page(NamedTuple):
    heading: str
    """The document's title. It may name a number, as a picture does."""
    sections: Sequence[Section]
    question: str = "ENTER RETURN ..."

    @property
    def parts(self) -> list[Part]:
        return [part for section in self.sections for part in section.parts]

    def tables(self, values: VehicleValues) -> list[Table]:
        tables = (values.table(section) for section in self.sections if section.columns)
        return [table for table in tables if table.rows]

    def document(self, results: Results, name: str) -> Document:
        """The whole page, for the vehicle called `name`."""
        values = VehicleValues(results, name)
        return Document(values.filled(self.heading), [byline(results, name), *self.tables(values)])

    def screens(self, results: Results, name: str, now: datetime | None = None) -> list[Screen]:
        """One screen, or two if the page lists the subsystems. Corrections, if any, are named in lines of their own."""
        values, parts = VehicleValues(results, name, now), self.parts
        split = next((place for place, part in enumerate(parts) if isinstance(part, Subsystems)), None)
        if split is None:
            return [Screen(_screen_lines(values, parts), self.question)]
        table = parts[split]
        assert isinstance(table, Subsystems)
        *blanks, question = table.pause
        first, second = SUBSYSTEMS.keys[:ON_FIRST_SCREEN], SUBSYSTEMS.keys[ON_FIRST_SCREEN:]
        again = [part for part in parts if not isinstance(part, Lines) or part.repeated]
        return [
            Screen(_screen_lines(values, parts[: split + 1], first) + blanks, question),
            Screen(_screen_lines(values, again, second), self.question, len(set(first) & set(values.active))),
        ]


def byline(results: Results, name: str) -> str:
    return f"VEHICLE IS {name}. {basis(results.case)}"


def _screen_lines(values: VehicleValues, parts: Sequence[Part], keys: Sequence[str] = SUBSYSTEMS.keys) -> list[str]:
    printer = Printer(SCREEN_WIDTH)
    values.print(printer, "screen", parts, keys)
    case = values.results.case
    basis_lines = textwrap.wrap(basis(case), SCREEN_WIDTH) if departs_from_1996(case) else []
    return [*basis_lines, *(line.rstrip(" ") for line in printer.lines[:-1])]


class Report(NamedTuple):
    name: str
    """As `ram run --report` takes it."""
    label: str
    """As the 1996 output menu lists it."""
    pages: Sequence[Page]

    def document(self, results: Results, name: str) -> Document:
        """Every page in one document."""
        values = VehicleValues(results, name)
        parts: list[Table | str] = [byline(results, name)]
        for page in self.pages:
            parts += [values.filled(page.heading), *page.tables(values)]
        return Document(self.label, parts)
