"""Options that take a whole number or one with a unit, and those that say how to read a sheet."""

from collections.abc import Sequence
from typing import Annotated, Any, get_origin

from cyclopts import Parameter, Token, convert

from ram_tui.errors import InputError
from ram_tui.files.text import quoted
from ram_tui.files.values import parse_quantity
from ram_tui.model.inputs import units


def measured_in(measure: units.Measure) -> Parameter:
    """The cyclopts parameter for an option that takes numbers with or without a unit."""

    def read(hint: Any, tokens: Sequence[Token]) -> Any:
        try:
            numbers = [parse_quantity(token.value, measure, token.keyword or "") for token in tokens]
        except InputError as error:
            raise ValueError(f"{error}.") from None
        several = get_origin(hint)
        return several(numbers) if several in (list, tuple) else numbers[0]

    return Parameter(converter=read)


DAYS, HOURS, PERCENT = map(measured_in, (units.DAYS, units.HOURS, units.PERCENT))


def _whole(_: Any, tokens: Sequence[Token]) -> int:
    """Read a whole number. Left to itself, cyclopts would round 2.5."""
    text = tokens[0].value
    number = int(convert(int, [text]))
    if "." in text and float(text) != number:
        raise ValueError(f"expected a whole number, found {quoted(text)}.")
    return number


WHOLE = Parameter(converter=_whole)
Whole = Annotated[int, WHOLE]
Encoding = Annotated[
    str | None, Parameter(help="The encoding of a CSV file that is not Unicode, such as cp1251, gbk or shift_jis.")
]
Worksheet = Annotated[
    str | None, Parameter(help="The sheet of a workbook to read. By default, one that has the expected columns.")
]
