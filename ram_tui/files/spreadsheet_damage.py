"""Signs that a spreadsheet has changed the numbers of a file, and left it valid."""

import re
from collections.abc import Iterator, Mapping

_EXPONENT = re.compile(r"-?[0-9][.,](?P<decimals>[0-9]+)E-0[1-5]", re.IGNORECASE)
_THREE_DECIMALS = re.compile(r"-?[0-9]{1,4}[.,][0-9]{3}")
_POINT_DROPPED = re.compile(r"-?[0-9]{4,6}[1-9]")


def doubts(numbers: Mapping[str, str], *, padded: bool) -> Iterator[tuple[str, list[str]]]:
    """Each doubt, with `{}` for its slots, and those slots. `padded` says that rows were filled out to one width."""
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
