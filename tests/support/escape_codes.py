"""Escape sequences by chance: those that terminals send, with any numbers in them, and some that none would."""

import random
from collections.abc import Iterator

ZERO_PIXELS = "\x1b[?2048;2$y\x1b[48;24;80;0;0t\x1b[<35;10;5M"
"""A terminal that offers to report its size, gives it as 0 pixels, and then reports a move of the mouse."""

_NUMBERS = ("", "-1", "1:2", "9" * 12, "9" * 400, *map(str, (0, 0, 1, 1, 2, 5, 24, 35, 48, 64, 80, 2026, 2048, 55296)))
_SHAPES = (
    *("[48;#;#;#;#t", "[8;#;#t", "[?#;#$y", "[<#;#;#M", "[<#;#;#M", "[<#;#;#m", "[#;#;#M", "[#;#R", "[I", "[O"),
    *("[#u", "[#;#u", "[#;#;#u", "[#~", "[#;#~", "[#;#@", "[?#;#@", "[M@@@", "O@", "[#;", "@", "]#;@\a", "P#@\x1b\\"),
)


def escape_codes(seed: int, count: int) -> Iterator[str]:
    chance = random.Random(seed)

    def fill(sign: str) -> str:
        if sign == "#":
            return chance.choice(_NUMBERS)
        return chr(chance.randrange(32, 127)) if sign == "@" else sign

    for _ in range(count):
        yield "\x1b" + "".join(map(fill, chance.choice(_SHAPES)))
