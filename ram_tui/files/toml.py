"""TOML as people type it."""

import re
import sys
import tomllib
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import Any

from ram_tui.errors import InputError
from ram_tui.files.text import MAX_TITLE_LINES, MEGABYTE, line_at, printable, quoted, read_text
from ram_tui.files.values import parse_number
from ram_tui.model.inputs.typed_numbers import split_unit

MAX_BYTES = 4 * MEGABYTE
MAX_NESTING = 32

_STRING_OR_COMMENT = re.compile(
    r'''"""(?:[^"\\]|\\.|"(?!""))*+"{0,5}|"(?:[^"\\\n]|\\[^\n])*+"?|'{3}(?:[^']|'(?!''))*+'{0,5}|'[^'\n]*+'?|\#[^\n]*+''',
    re.DOTALL,
)
_TOO_DEEP = f"nested deeper than the limit of {MAX_NESTING} levels."
_HIDDEN = "\x00"
_DEEP_KEY = re.compile(rf"\.(?:[^.,=\n]*+\.){{{MAX_NESTING}}}")
_VALUE = re.compile(r"(?<![^\s=,\[])([-+−]?[\w.][\w.+-]*+)(?=[ \t]*+(?:[,\]}\n]|\Z))")
_ASSIGNMENT = re.compile(r"^[^=\n]++=[ \t]*+([^=\n\[\]{}\x00]++)$", re.MULTILINE)
_DECIMAL_COMMA = re.compile(r"(?![-+]?[1-9][0-9]{0,2},[0-9]{3}$)[-+]?[0-9]+,[0-9]+(?:[eEdD][-+]?[0-9]+)?")
_MAYBE_THOUSANDS = re.compile(r"=[ \t]*+[-+]?[1-9][0-9]{0,2}\.[0-9]{3}[ \t]*+$", re.MULTILINE)
_DAYS = re.compile(r"[0-9.]+d[0-9]+")
_ONE_CELL = re.compile(r'"((?:[^"\n]|"")*+)"')
_NOT_A_TITLE = re.compile(r"[=\[_\x00]|^\s*[\w.]+\s*:|(?<![^\s:])(?:[-+]?[0-9.][0-9.,e+]*|true|false)(?!\S)", re.I)


def read_toml(path: str | Path) -> dict[str, Any]:
    """The tables of a TOML file, with every key in lower case."""
    return parse_toml(read_text(path, limit=MAX_BYTES), str(path))


def parse_toml(text: str, name: str) -> dict[str, Any]:
    """As `read_toml`, for text that messages call `name`."""
    name = printable(name)
    _check_nesting(text, name)
    try:
        data = tomllib.loads(standard_toml(text))
    except tomllib.TOMLDecodeError as error:
        raise _syntax_error(str(error), text, name) from None
    except ValueError:
        raise InputError(f"{name}: a number has too many digits.") from None
    return _Tidier(text, name).merge({}, data, 0)


def standard_toml(text: str) -> str:
    """`text` with its comments, and each line in its place, but with slips that have only one meaning put right.

    These are titles, `.5`, `1D3`, `2,5`, `TRUE`, a name or `95%` without quotes, and what a spreadsheet
    puts around a line.
    """
    try:
        tomllib.loads(text)
    except ValueError:
        pass
    else:
        return text
    text = _titles_as_comments("".join(_lines_without_cells(text)))
    # Beside 2,5 the point in 165.000 may separate thousands, so then neither is taken for granted.
    if not _MAYBE_THOUSANDS.search(_syntax(text)):
        text = _repaired(text, _ASSIGNMENT, _decimal_point)
    return _repaired(_repaired(text, _ASSIGNMENT, _in_quotes), _VALUE, _word)


def _lines_without_cells(text: str) -> Iterator[str]:
    """Each line without a spreadsheet's trailing separators and enclosing quotes. Those of a list stay as they are."""
    depth = 0
    for found in re.finditer(r"([^\n]*+)(\n?)", _syntax(text)):
        line, syntax = text[found.start() : found.end(1)], found[1]
        in_list = depth > 0
        depth = max(depth + syntax.count("[") - syntax.count("]"), 0)
        if not depth and syntax.rstrip().endswith((",", ";")):
            line = line[: len(syntax.rstrip(",; \t"))] + line[len(syntax.rstrip()) :]
        if not in_list and (cell := _ONE_CELL.fullmatch(line)):
            line = cell[1].replace('""', '"')
        yield line + found[2]


def _titles_as_comments(text: str) -> str:
    """The lines with any titles made comments.

    A title with a number in it could be a mistyped input, so it must have a capital and stand above `format`.
    """
    syntax = _syntax(text)
    first = re.search(r"^[^=\[\n]*+[=\[]", syntax, re.MULTILINE)
    if not first:
        return text
    titles = list(islice(re.finditer(r"\S.*", syntax[: first.start()]), MAX_TITLE_LINES))
    above_format = first[0].lower().removesuffix("=").strip() == "format"
    for title in reversed(titles):
        if not _NOT_A_TITLE.search(title[0]) or (above_format and title[0][0].isupper() and "_" not in title[0]):
            text = f"{text[: title.start()]}# {text[title.start() :]}"
    return text


def comments(text: str) -> list[str]:
    """Each comment, from its #."""
    return [found[0].rstrip() for found in _STRING_OR_COMMENT.finditer(text) if found[0][0] == "#"]


def _syntax(text: str) -> str:
    """`text` at the same length, with comments blanked and strings hidden."""
    return _STRING_OR_COMMENT.sub(lambda found: (" " if found[0][0] == "#" else _HIDDEN) * len(found[0]), text)


def _repaired(text: str, pattern: re.Pattern[str], repair: Callable[[str], str]) -> str:
    """`text` with `repair` applied to the group of each match that lies outside strings and comments."""
    pieces, done = [], 0
    for found in pattern.finditer(_syntax(text)):
        value = found[1].rstrip()
        pieces += [text[done : found.start(1)], repair(value)]
        done = found.start(1) + len(value)
    return "".join(pieces) + text[done:]


def _decimal_point(value: str) -> str:
    return value.replace(",", ".") if _DECIMAL_COMMA.fullmatch(value) else value


def _in_quotes(value: str) -> str:
    is_text = value[:1].isalpha() or re.search(r"\s[^\W\d]", value) or _has_unit(value) or _DAYS.fullmatch(value)
    return f"'{value}'" if is_text and value.lower() not in ("true", "false", "inf", "nan") else value


def _has_unit(value: str) -> bool:
    return bool(split_unit(value)[1]) and not re.match("0[xob]", value)


def _word(word: str) -> str:
    if word.lower() in ("true", "false"):
        return word.lower()
    # Format 1 has always taken the 1D3 that is copied from a 1996 file. But 10d2 may as well mean days.
    if "d" not in word and re.search(r"(?<![0-9])\.|\.(?![0-9])|[D−]", word):
        with suppress(InputError):
            return repr(parse_number(word))
    return word


def _check_nesting(text: str, name: str) -> None:
    syntax = _syntax(text)
    depth, too_deep = 0, _DEEP_KEY.search(syntax)
    for bracket in re.finditer(r"[][{}]", syntax):
        depth = depth + 1 if bracket[0] in "[{" else max(depth - 1, 0)
        if depth > MAX_NESTING:
            too_deep = bracket
            break
    if too_deep:
        line = line_at(text, too_deep.start())
        raise InputError(f"{name}, line {line}: {_TOO_DEEP}")


def _syntax_error(message: str, text: str, name: str) -> InputError:
    lines = text.rstrip().split("\n")
    cause, _, place = message.rpartition(" (at ")
    numbered = re.match(r"line (\d+)", place)
    number = min(int(numbered[1]), len(lines)) if numbered else len(lines)
    line = lines[number - 1].strip()
    if "overwrite" in cause or "twice" in cause:
        cause = "this is given twice"
    elif "Expected '='" in cause or "Invalid statement" in cause:
        cause = "expected name = value, or # before a title or comment"
    elif re.search(r"=\s*[-+]?[0-9]+,[0-9]", line) and "Expected newline" in cause:
        cause = "write numbers with a decimal point and no thousands separator"
    elif "\\" in line and ("Unescaped" in cause or "hex value" in cause):
        cause = "put text that has a backslash in single quotes"
    return InputError(f"{name}, line {number}: {printable(cause[:1].lower() + cause[1:200])}, in {quoted(line)}.")


class _Tidier:
    """Puts keys in lower case, and refuses what TOML allows but no reader of ours can use."""

    def __init__(self, text: str, name: str) -> None:
        self.text, self.name = text, name

    def value(self, value: Any, key: str, depth: int) -> Any:
        if isinstance(value, dict):
            return self.merge({}, value, depth)
        if isinstance(value, list):
            return [self.value(item, key, depth + 1) for item in value]
        if isinstance(value, int | float) and not abs(value) <= sys.float_info.max:
            spellings = r"\b(?:inf|nan)\b(?!\s*=)|[0-9][eE]\+?[0-9]{3}|\b\w{250}"
            raise self._error(spellings, f"{quoted(key)} must be a finite number.")
        return value

    def merge(self, target: dict[str, Any], table: dict[str, Any], depth: int) -> dict[str, Any]:
        """Tables whose names differ only in case are joined. Two such values are refused."""
        for key, value in table.items():
            if depth > MAX_NESTING:
                raise self._error(re.escape(key), _TOO_DEEP)
            if isinstance(value, dict) and isinstance(inner := target.setdefault(key.lower(), {}), dict):
                self.merge(inner, value, depth + 1)
            elif key.lower() in target:
                word = rf"(?<![\w-]){re.escape(key)}(?![\w-])"
                raise self._error(word, f"{quoted(key)} is given twice, in different letter case.")
            else:
                target[key.lower()] = self.value(value, key, depth + 1)
        return target

    def _error(self, pattern: str, why: str) -> InputError:
        """An error on the first line where `pattern` occurs, since tomllib keeps no line numbers."""
        found = re.search(pattern, _syntax(self.text)) or re.search(pattern, self.text)
        line = f", line {line_at(self.text, found.start())}" if found else ""
        return InputError(f"{self.name}{line}: {why}")
