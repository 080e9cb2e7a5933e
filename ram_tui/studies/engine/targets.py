"""A value that a result should reach."""

import re
from typing import Any, NamedTuple

from ram_tui.errors import InputError
from ram_tui.files.text import quoted
from ram_tui.files.values import parse_quantity
from ram_tui.model.labels import measure_of
from ram_tui.studies.engine.names import result_name

_TARGET = re.compile(r"([^<>=≤≥]+)(<=|>=|=<|=>|==|[<>=≤≥])([^<>=]+)")
_BETTER_HIGH = ("reliability", "mtbm", "missions_per_vehicle")


class Target(NamedTuple):
    name: str
    value: float
    at_least: bool
    strict: bool = False

    def margin(self, values: Any) -> Any:
        """How far values are on the right side of the target."""
        return values - self.value if self.at_least else self.value - values

    def met(self, values: Any) -> Any:
        """Whether each value meets the target. A case without an answer does not."""
        return self.margin(values) > 0 if self.strict else self.margin(values) >= 0

    def __str__(self) -> str:
        return f"{self.name} {'>' if self.at_least else '<'}{'' if self.strict else '='} {self.value:.12g}"


def better_high(name: str) -> bool:
    return any(word in name.partition(".")[0] for word in _BETTER_HIGH)


def parse_target(text: str) -> Target:
    """`NAME>=VALUE`, `NAME<=VALUE`, or `NAME=VALUE` for that value or better."""
    found = _TARGET.fullmatch(text.strip()) if isinstance(text, str) else None
    if not found:
        raise InputError(
            f"A target is a result and a value, as in mission_reliability=0.99, not {quoted(str(text))}."
            " In a shell, put quotes around one that has < or >."
        )
    name, sign = result_name(found[1]), found[2]
    try:
        value = parse_quantity(found[3], measure_of(name), name)
    except InputError as error:
        raise InputError(f"The target for {name}: {error}.") from None
    stem = name.partition(".")[0]
    if "reliability" in stem and not 0 <= value <= 1:
        raise InputError(f"The target for {name} must be from 0 to 1, not {value:.12g}.")
    if not sign.strip("="):
        return Target(name, value, better_high(name))
    return Target(name, value, ">" in sign or sign == "≥", strict=sign in "<>")
