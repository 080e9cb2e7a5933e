import pytest
from rich.cells import cell_len
from rich.segment import Segment

from ram_tui.tui.display import AsciiScreen, needs_ascii


def drawn(*texts, encoding="ascii"):
    return "".join(each.text for each in AsciiScreen(encoding).apply(list(map(Segment, texts)), None))


@pytest.mark.parametrize(
    ("texts", "expected"),
    [
        (["║► ", "▲12% ██▌ ", "║"], "|> ^12% ### |"),
        (["║ x ≤ 10²", "     ", "║"], "| x <= 10^2   |"),
        (["╔═ ft² ═════╗"], "+= ft^2 ====+"),
        (["║10² 123…║"], "|10? 123~|"),
        (["Hermès 火箭 ║"], "Hermes ???? |"),
    ],
)
def test_signs_are_replaced_and_the_frame_stays_in_place(texts, expected):
    assert drawn(*texts) == expected


def test_letters_that_the_terminal_has_are_kept():
    assert drawn("Hermès × Łódź", encoding="latin-1") == "Hermès x ?ódz"


def test_any_character_becomes_ascii_of_the_same_width():
    for character in map(chr, range(0xA0, 0x3100)):
        line = drawn(f"|{character}|")
        assert (line.isascii(), len(line)) == (True, 2 + cell_len(character)), ascii(character)


@pytest.mark.parametrize(
    ("encoding", "terminal", "needed"),
    [("UTF8", "xterm", False), ("utf-8", "vte-256color", False), ("cp1252", "", True), ("utf-8", "vt100", True)],
)
def test_which_terminals_need_ascii(encoding, terminal, needed):
    assert needs_ascii(encoding, terminal) == needed
