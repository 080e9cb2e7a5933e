"""The values that an input may take."""

from typing import Any, NamedTuple


class Range(NamedTuple):
    low: float
    high: float
    open_low: bool = False
    open_high: bool = False
    whole: bool = False

    def holds(self, value: Any) -> Any:
        """Whether a number, or each number of an array, is allowed. NaN never is."""
        above = value > self.low if self.open_low else value >= self.low
        below = value < self.high if self.open_high else value <= self.high
        return above & below & (value % 1 == 0) if self.whole else above & below

    def __str__(self) -> str:
        low, high = f"{self.low:.12g}", f"{self.high:.12g}"
        if self.whole:
            return f"{low} or {high}" if self.high - self.low == 1 else f"a whole number from {low} to {high}"
        if not (self.open_low or self.open_high):
            return f"from {low} to {high}"
        return f"{'above' if self.open_low else 'at least'} {low} and {'below' if self.open_high else 'at most'} {high}"


class Choice(NamedTuple):
    options: tuple[str, ...]

    def __str__(self) -> str:
        return f"{', '.join(self.options[:-1])} or {self.options[-1]}"


def positive(high: float) -> Range:
    return Range(0, high, open_low=True)


def up_to(high: float) -> Range:
    return Range(0, high)


FLAG = Range(0, 1, whole=True)
FRACTION = Range(0, 1)
