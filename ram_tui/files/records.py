"""Lines of values as BASIC's WRITE # made them, and as editors and spreadsheets have left them since."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from ram_tui.errors import InputError
from ram_tui.files.text import quoted
from ram_tui.files.values import format_number, parse_number, parse_numbers
from ram_tui.words import counted

CODE_PAGE = "cp437"
LINE_END = "\r\n"
MAX_LINE = 1000
"""Characters. The longest line that the 1996 program writes has about 200."""
HEAD = 300
"""How many lines are read to tell a file's kind, separator and decimal mark."""

_QUOTED = re.compile(r'"[^"]*"')
_WRAPPED = re.compile(r'^"((?:[^"\n]|"")*+)"[,; \t]*+$', re.MULTILINE)
_NUMERIC = re.compile(r"[-+−]?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eEdD][-+]?[0-9]+)?")
_PADDED = re.compile(r"[,;\t]\n")
_TAB_BETWEEN = re.compile(r"[^\s,] *\t\s*[^\s,]")
# A quote closes a cell only before a separator, since WRITE # does nothing about quotes inside a name.
_CELLS = {
    mark: rf'{blank}*+(?:"((?:""|[^"]|"(?!{blank}*+(?:{mark}|$)))*+)"{blank}*+|([^{mark}]*+))(?:{mark}|$)'
    for mark, blank in ((",", r"\s"), (";", r"\s"), ("\t", " "))
}


class Cell(NamedTuple):
    text: str
    in_quotes: bool
    numeric: bool


def _cell(text: str, *, in_quotes: bool = False) -> Cell:
    text = text.strip()
    return Cell(text, in_quotes, _NUMERIC.fullmatch(text) is not None)


class Line(NamedTuple):
    number: int
    cells: tuple[Cell, ...]
    text: str


class Records:
    """The lines of a file that are not empty, with the separator and the decimal mark that most of them use."""

    def __init__(self, text: str, name: str) -> None:
        self.name = name
        self.ends_in_mid_line = not text.rstrip(" \t").endswith("\n")
        self.padded = _PADDED.search(text, 0, HEAD * MAX_LINE) is not None
        """Whether lines end in empty cells, as a spreadsheet leaves them."""
        self._text = text
        sample = list(islice(self.filled(), HEAD))
        if len(sample) > 2 and sum(map(_is_wrapped, sample)) * 4 > len(sample):
            self._text = _WRAPPED.sub(lambda found: found[1].replace('""', '"'), text)
            sample = list(islice(self.filled(), HEAD))
        self._separator = _separator([line for _, line in sample])
        self.head = list(islice(self, HEAD))
        """The first lines: the whole of any file but a .PAR."""
        numbers = "".join(cell.text for line in self.head for cell in line.cells if cell.numeric)
        self._decimal_comma = numbers.count(",") > numbers.count(".")

    def __iter__(self) -> Iterator[Line]:
        for number, text in self.filled():
            if (line := self.line(number, text)).cells:
                yield line

    def line(self, number: int, text: str) -> Line:
        return Line(number, _split(text, self._separator), text.strip())

    def filled(self) -> Iterator[tuple[int, str]]:
        """The number and the text of each line, not yet split into cells."""
        for number, text in enumerate(self._text.split("\n"), 1):
            text = text.rstrip(",; \t\f")
            if len(text) > MAX_LINE:
                raise self.error(number, f"the line is longer than the limit of {MAX_LINE} characters.")
            if text:
                yield number, text

    def numbers(self, text: str) -> list[float]:
        """All the numbers of a line at once, or none if a cell is no number. `number` then says why."""
        cells = "\n".join(self.cell_texts(text)).rstrip()
        return parse_numbers(cells, decimal_comma=self._decimal_comma)

    def cell_texts(self, text: str) -> list[str]:
        return [cell.text for cell in _split(text, self._separator)] if '"' in text else text.split(self._separator)

    def number(self, line: Line, position: int, field: str) -> float:
        """The number in a cell. `field` is what a refusal calls it."""
        text = line.cells[position].text
        try:
            return parse_number(text, decimal_comma=self._decimal_comma)
        except InputError as error:
            why = f"{error}."
            if "," in text and not self._decimal_comma:
                why += " The other numbers have a decimal point and no thousands separator."
            raise self.error(line.number, why, field) from None

    def miscount(self, line: Line, names: Sequence[str]) -> InputError:
        """The error for a line that does not have one value for each of `names`."""
        wanted = f"{counted(len(names), 'value')} ({', '.join(names)})"
        return self.error(line.number, f"expected {wanted}, found {len(line.cells)}: {quoted(line.text)}.")

    def error(self, line: int, why: str, field: str = "") -> InputError:
        return InputError(f"{self.name}, line {line}{f', {field}' if field else ''}: {why}")


def _is_wrapped(line: tuple[int, str]) -> bool:
    """Whether a spreadsheet has quoted a whole line as one cell. One comma may be a decimal mark."""
    return line[1].endswith('"') and line[1].count(",") > 1 and _WRAPPED.fullmatch(line[1]) is not None


def _separator(lines: list[str]) -> str:
    """The separator that most lines use. Over a third of the lines of each of our formats have several values."""
    bare = [_QUOTED.sub("x", line) for line in lines]
    if sum(";" in line for line in bare) * 3 > len(bare):
        return ";"
    return "\t" if sum("\t" in line and bool(_TAB_BETWEEN.search(line)) for line in bare) * 3 > len(bare) else ","


@lru_cache(HEAD)
def _split(text: str, separator: str) -> tuple[Cell, ...]:
    if '"' in text:
        found = re.finditer(_CELLS[separator], text)
        cells = [_cell(m[2]) if m[1] is None else _cell(m[1].replace('""', '"'), in_quotes=True) for m in found]
    else:
        cells = [_cell(piece) for piece in text.split(separator)]
    while cells and not cells[-1].text:
        cells.pop()
    return tuple(cells)


def plain_name(name: str) -> str:
    """The nearest text that the 1996 program can read back: no quotes, no control codes, and only DOS characters."""
    return "".join(map(_plain_character, name.replace('"', "'"))).strip()


def _plain_character(character: str) -> str:
    if not character.isprintable():
        return " "
    for spelling in (character, unicodedata.normalize("NFD", character)[0]):
        if spelling.encode(CODE_PAGE, "ignore"):
            return spelling
    return "?"


def format_line(values: Iterable[str | float]) -> str:
    """One line as WRITE # prints it, without its line end."""
    return ",".join(f'"{plain_name(value)}"' if isinstance(value, str) else format_number(value) for value in values)


def encode(lines: Iterable[str]) -> bytes:
    return "".join(line + LINE_END for line in lines).encode(CODE_PAGE, "replace")
