"""TOML as people type it."""

import re
import sys
import tomllib
from pathlib import Path
from typing import Any

from ram_tui.errors import InputError
from ram_tui.files.numbers import parse_number
from ram_tui.files.text import MEGABYTE, line_at, printable, quoted, read_text

MAX_BYTES = 4 * MEGABYTE
MAX_NESTING = 32

_STRING_OR_COMMENT = re.compile(
    r'''"""(?:[^"\\]|\\.|"(?!""))*+"{0,5}|"(?:[^"\\\n]|\\[^\n])*+"?|'{3}(?:[^']|'(?!''))*+'{0,5}|'[^'\n]*+'?|\#[^\n]*+''',
    re.DOTALL,
)
_HIDDEN = "\x00"
_DEEP_KEY = re.compile(rf"\.(?:[^.,=\n]*+\.){{{MAX_NESTING}}}")
_VALUE = re.compile(r"(?<![^\s=,\[])[-+−]?[\w.][\w.+-]*+(?=[ \t]*+(?:[,\]}\n]|\Z))")
_ASSIGNMENT = re.compile(r"^[^=\n]++=[ \t]*+([^=\n\[\]{}\x00]++)$", re.MULTILINE)
_DECIMAL_COMMA = re.compile(r"(?![-+]?[1-9][0-9]{0,2},[0-9]{3}$)[-+]?[0-9]+,[0-9]+(?:[eEdD][-+]?[0-9]+)?")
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
    return {key: _checked(value, key, text, name) for key, value in _lower_keys(data, text, name).items()}


def standard_toml(text: str) -> str:
    """`text` with its comments, and each line in its place, but with slips that have only one meaning put right.

    These are a title on the first line, `.5`, `1D3`, `2,5`, `TRUE` and a name without quotes.
    """
    try:
        tomllib.loads(text)
    except ValueError:
        pass
    else:
        return text
    text = _replaced(text, {found.span(1): _whole_value(found[1]) for found in _ASSIGNMENT.finditer(_syntax(text))})
    text = _replaced(text, {found.span(): _word(found[0]) for found in _VALUE.finditer(_syntax(text))})
    title = re.search(r"\S.*", _syntax(text))
    if title and not _NOT_A_TITLE.search(title[0]) and "=" in text:
        return f"{text[: title.start()]}# {text[title.start() :]}"
    return text


def _syntax(text: str) -> str:
    """`text` at the same length, with comments blanked and strings hidden."""
    return _STRING_OR_COMMENT.sub(lambda found: (" " if found[0][0] == "#" else _HIDDEN) * len(found[0]), text)


def _replaced(text: str, changes: dict[tuple[int, int], tuple[int, str] | None]) -> str:
    """Each change gives how many characters to drop at the start of its span, and what to put there."""
    pieces, done = [], 0
    for (start, _), change in changes.items():
        if change:
            pieces += [text[done:start], change[1]]
            done = start + change[0]
    return "".join(pieces) + text[done:]


def _whole_value(value: str) -> tuple[int, str] | None:
    value = value.rstrip()
    if _DECIMAL_COMMA.fullmatch(value):
        return len(value), value.replace(",", ".")
    if value[:1].isalpha() and "," not in value and value.lower() not in ("true", "false", "inf", "nan"):
        return len(value), f"'{value}'"
    return None


def _word(word: str) -> tuple[int, str] | None:
    if word.lower() in ("true", "false"):
        return len(word), word.lower()
    if not re.search(r"(?<![0-9])\.|\.(?![0-9])|[dD−]", word):
        return None
    try:
        return len(word), repr(parse_number(word))
    except InputError:
        return None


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
        raise InputError(f"{name}, line {line}: nested deeper than the limit of {MAX_NESTING} levels.")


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


def _lower_keys(table: dict[str, Any], text: str, name: str) -> dict[str, Any]:
    """Tables whose names differ only in case are joined. Two such values are refused."""
    lowered: dict[str, Any] = {}
    for key, value in table.items():
        _add(lowered, key, value, text, name)
    return lowered


def _add(table: dict[str, Any], key: str, value: Any, text: str, name: str) -> None:
    if isinstance(value, dict) and isinstance(inner := table.setdefault(key.lower(), {}), dict):
        for inner_key, inner_value in value.items():
            _add(inner, inner_key, inner_value, text, name)
    elif key.lower() in table:
        place = _place(rf"(?<![\w-]){re.escape(key)}(?![\w-])", text, name)
        raise InputError(f"{place}: {quoted(key)} is given twice, in different letter case.")
    else:
        table[key.lower()] = value


def _checked(value: Any, key: str, text: str, name: str, depth: int = 0) -> Any:
    if isinstance(value, dict):
        inner = _lower_keys(value, text, name)
        return {key: _checked(item, key, text, name) for key, item in inner.items()}
    if isinstance(value, list):
        return [_checked(item, key, text, name) for item in value]
    if isinstance(value, int | float) and not abs(value) <= sys.float_info.max:
        place = _place(r"\b(?:inf|nan)\b(?!\s*=)|[0-9][eE]\+?[0-9]{3}|\w{250}", text, name)
        raise InputError(f"{place}: {quoted(key)} must be a finite number.")
    return value


def _place(pattern: str, text: str, name: str) -> str:
    found = re.search(pattern, _syntax(text))
    return f"{name}, line {line_at(text, found.start())}" if found else name
