"""From what a terminal sends to keys. The codes are those of xterm's and kitty's manuals."""

import random
import re
import time

import pytest
from textual import events
from textual._ansi_sequences import ANSI_SEQUENCES_KEYS

from ram_tui.tui.keyboard import Keyboard
from tests.support.escape_codes import ZERO_PIXELS, escape_codes


@pytest.fixture
def clock(monkeypatch):
    now = [0.0]
    monkeypatch.setattr("ram_tui.tui.keyboard.time", type(time)("time"))
    monkeypatch.setattr("ram_tui.tui.keyboard.time.monotonic", lambda: now[0], raising=False)
    return now


def spelt(messages):
    """Text as it is, and anything else as <its name>."""

    def spell(message):
        if isinstance(message, events.Key):
            return message.character if message.is_printable else f"<{message.key}>"
        return message.text if isinstance(message, events.Paste) else f"<{type(message).__name__}>"

    return "".join(map(spell, messages))


SENT_AND_MEANT = [
    *((f"\x1b[{57399 + index}u", sign) for index, sign in enumerate("0123456789./*-+")),
    *((f"\x1bO{letter}", sign) for letter, sign in zip("jklmnopqrstuvwxyX", "*+,-./0123456789=", strict=True)),
    ("\x1b[57409;129u", "."),  # With Num Lock
    ("\x1b[57412;2u", "-"),  # With Shift
    ("\x1b[57409;129;44u", ","),  # On a German keyboard
    ("\x1b[57414u\x1bOM", "<enter><enter>"),
    ("\x1b[46u\x1b[45;1u\x1b[32u\x1b[97;2u", ".- A"),
    ("\x1b[57441;2u\x1b[61;2;43u\x1b[57360;129u", "+"),  # Shift, a key and Num Lock
    ("\x1b[0;;" + ":".join(["20320"] * 8) + "u", "你" * 8),
    ("\x1b[122;5u\x1b[27u\x1b[13;129u", "<ctrl+z><escape><enter>"),
    ("\x1b3\r", "<escape>3<enter>"),
    ("\x1b\x1b\x1b-b", "<escape><escape><escape>-b"),
    ("\x1bb\x1b\r\x1bOz", "<escape>b<escape><enter><escape>Oz"),
    ("\x1b\x1b[A\x1bOR\x1b[[A", "<escape><up><f3><f1>"),
    ("\x1b[E", "<keypad_5>"),
    ("\x1b[<0;5;5M\x1b[<35;-1;5M\x1b[M !!", "<MouseDown>"),
    ("\x1b[?2026;0$y\x1b[?62;4c", ""),
    ("\x1b[200~1\t2\x1b[A\r\x1b[201~\t", "1\t2\x1b[A\r<tab>"),
    ("1\x1b[1;2;3z5", "1\ufffd5"),
    ("1\x1b[61;2u5", "1\ufffd5"),  # Shift and a sign, without its text
    ("1\x1b[46:62;1:1u5", "1\ufffd5"),
    ("1\x1b[99999999999u5", "1\ufffd5"),
    ("1\x1b[55296u\x1b[0;;55296u5", "1\ufffd\ufffd5"),  # Half of a surrogate pair
    (ZERO_PIXELS, "<MouseMove>"),
    ("\x1b[48;0;0;0;0t\x1b[48;99999;99999;1;1t", ""),
]


@pytest.mark.parametrize(("sent", "meant"), SENT_AND_MEANT, ids=ascii)
def test_keys_are_read_as_they_were_meant(sent, meant):
    assert spelt(Keyboard().feed(sent)) == meant


def test_it_makes_no_difference_what_comes_before_or_how_the_stream_is_cut_up():
    chance = random.Random(13)
    for _ in range(50):
        sent, meant = map("".join, zip(*chance.choices(SENT_AND_MEANT, k=20), strict=True))
        cuts = sorted(chance.choices(range(len(sent)), k=chance.randrange(60)))
        keyboard = Keyboard()
        pieces = [sent[start:end] for start, end in zip([0, *cuts], [*cuts, None], strict=True)]
        assert "".join(spelt(keyboard.feed(piece)) for piece in pieces) == meant


@pytest.mark.parametrize("seed", range(3))
def test_no_code_raises_or_costs_the_next_key_or_moves_the_next_click(seed):
    keyboard = Keyboard()
    for code in [*escape_codes(seed, 2000), f"\x1b[0;;{'9' * 5000}u"]:
        *messages, click, key = keyboard.feed(f"{code}\x1b[<0;11;6M7")
        assert (click.x, click.y, key.key) == (10, 5, "7"), ascii(code)
        assert not re.search("[\ud800-\udfff]", "".join(getattr(it, "character", "") or "" for it in messages))


def test_every_code_that_textual_knows_is_one_key():
    for code, keys in ANSI_SEQUENCES_KEYS.items():
        if code.startswith(("\x1b[", "\x1bO")) and isinstance(keys, tuple) and len(keys) == 1:
            key, following = Keyboard().feed(code + "7")
            assert (key.key != "\ufffd", following.key) == (True, "7"), ascii(code)


def test_a_lone_escape_waits_briefly_and_half_a_code_waits_longer(clock):
    keyboard = Keyboard()
    assert keyboard.feed("\x1b") + keyboard.tick() == []
    clock[0] += 0.2
    assert spelt(keyboard.tick() + keyboard.feed("OR\x1b[574")) == "<escape>OR"
    clock[0] += 0.5
    assert spelt(keyboard.tick() + keyboard.feed("09u\x1b[")) == "."
    clock[0] += 2
    assert spelt(keyboard.tick()) == "<escape>["


def test_a_paste_whose_end_is_lost_does_not_deafen_the_app(clock):
    keyboard = Keyboard()
    assert spelt(keyboard.feed("\x1b[200~12")) == ""
    clock[0] += 2
    assert spelt(keyboard.tick() + keyboard.feed("\x1b[A")) == "12<up>"


def test_a_paste_that_arrives_in_pieces_is_passed_on_whole():
    keyboard = Keyboard()
    messages = keyboard.feed("\x1b[200~Wing\t10") + keyboard.feed("00\rTail\t200\x1b[201~")
    assert [message.text for message in messages] == ["Wing\t1000\rTail\t200"]


@pytest.mark.parametrize(("key", "name"), [("insert", "Insert"), ("delete", "Delete"), ("ctrl+a", "Ctrl+A")])
def test_a_key_that_types_nothing_is_announced_at_once_and_with_the_answer(user, key, name):
    assert f'The key {name} typed nothing, so the answer is "15000".' in user.type(f"2\n3\n1\n15000<{key}>")
    assert f'The key {name} typed nothing, so the answer is "150005".' in user.type("5\n")
    assert "typed nothing" not in user.type(f"1\n16<{key}><backspace>7000\n")
