"""An input's value as people type it, and as it is shown to them."""

import re
from typing import Any

from ram_tui.errors import InputError
from ram_tui.files.numbers import format_number, parse_number
from ram_tui.files.text import printable
from ram_tui.model import fields
from ram_tui.model.case import refusal
from ram_tui.model.ranges import FLAG, Range

COMPUTED = "auto"
"""The word that releases an override."""

_FLAGS = {"yes": 1.0, "true": 1.0, "on": 1.0, "no": 0.0, "false": 0.0, "off": 0.0}


def parse_value(name: str, text: str) -> Any:
    """What some typed text means for the named input. The case checks its range."""
    field, member = fields.lookup(name)
    word = text.strip().lower()
    if word == COMPUTED and field.is_override:
        return None
    if not isinstance(field.allowed, Range):
        return text
    if field.allowed == FLAG and word in _FLAGS:
        return _FLAGS[word]
    try:
        return parse_number(text)
    except InputError:
        hint = " Write a number with a decimal point and no thousands separator." * bool(re.search(r"\d,\d", text))
        raise InputError(f"{refusal(name, field, field.allowed_for(member), text)}{hint}") from None


def show_value(value: Any) -> str:
    """An input's value as text."""
    if value is None:
        return COMPUTED
    return printable(value) if isinstance(value, str) else format_number(value)
