"""Turns what a terminal sends into keys, so that none is lost at any speed.

Textual's parser knows the codes of many terminals, but not where a code ends: it takes the keys after an Escape for
part of one. So the stream is cut up here, and that parser sees one whole code at a time.
"""

import re
import time
from collections.abc import Iterator

from textual import constants, events
from textual._keyboard_protocol import MODIFIER_FUNCTIONAL_KEYS
from textual._xterm_parser import BRACKETED_PASTE_END, BRACKETED_PASTE_START, FOCUSIN, XTermParser
from textual.message import Message

UNKNOWN = "\ufffd"
"""What a key of unknown meaning types. It could have been a digit or a point, and no number is accepted with this."""

_ESCAPE = "\x1b"
_SLOW_LINK_SECONDS = 1.0
"""How long to wait for the rest of a code or a paste that has plainly begun."""
_LONGEST_CODE = 32
"""Textual's parser gives up after so many characters."""

_CODE = re.compile(
    r"""(?sx) \x1b (?: \[\[[A-E]                 # F1 to F5 on the Linux console
                     | \[M...                    # the mouse, in the oldest encoding
                     | \[[0-9]+\$(?!y)           # Shift and a key, in rxvt
                     | \[<[-0-9;]+[Mm]           # the mouse, which may be outside the window
                     | \[(?![M\[])[0-?]*\$?[@-~]
                     | O[A-FHMP-SXa-dj-y]        # arrows, F1 to F4 and the keypad
                     | \x7f )                    # Alt+Backspace"""
)
_START_OF_CODE = re.compile(r"(?s)\x1b(?:O|\[(?:\[|M.{0,2}|[-0-?]{0,256}\$?))?")
_REPORT = re.compile(r"\x1b\[(?:[?>].*|.*[nty])")
"""A terminal's answer to a question, which is no key."""
_SIZE_REPORT = re.compile(r"\x1b\[(?:\?2048;|48;.*t)")
"""An offer to report the window's size among the keys, or such a report. The system tells the app its size anyway.

Textual would believe any size, switch the mouse to pixels for good, and divide by a width that may be given as 0.
"""
_KITTY_KEY = re.compile(r"\x1b\[(?P<code>\d{1,6})(?:;(?P<modifiers>\d{0,3}))?(?:;(?P<text>[\d:]{1,256}))?u")
"""https://sw.kovidgoyal.net/kitty/keyboard-protocol/"""
_KITTY_KEYPAD = dict(enumerate("0123456789./*-+", 57399)) | {57415: "=", 57416: ","}
_SHIFT, _LOCKS = 1, 64 | 128
_SURROGATE = re.compile("[\ud800-\udfff]")
"""Half of a UTF-16 pair. A code can name one, but it is no character, and no file could hold it."""

_KEYS_THAT_TEXTUAL_LACKS = {
    "\x1bOl": ("comma", ","),
    "\x1bOX": ("equals_sign", "="),
    **dict.fromkeys(("\x1b[E", "\x1bOE", "\x1b[G"), ("keypad_5", None)),
    **{f"\x1b[1;{held}R": ("modified_f3", None) for held in range(2, 17)},  # It reads these as the cursor's place.
}
_SHIFTS_AND_LOCKS = {*MODIFIER_FUNCTIONAL_KEYS, "caps_lock", "num_lock", "scroll_lock"}


class Keyboard:
    """Stands in for Textual's parser: `feed` it what arrives, and call `tick` when nothing has."""

    def __init__(self, debug: bool = False) -> None:
        self._parser = XTermParser(debug)
        self._unfinished = ""
        self._pasting = False
        self._pasted: list[str] = []
        """The parts of a paste that has not ended. It is passed on whole, since it may be a table."""
        self._last_fed = 0.0

    def feed(self, text: str) -> list[Message]:
        self._last_fed = time.monotonic()
        return list(self._read(self._unfinished + text, more_to_come=True))

    def tick(self) -> list[Message]:
        """Release an Escape that nothing has followed in time, as the key itself."""
        patience = constants.ESCAPE_DELAY
        if self._pasting or self._unfinished.startswith("\x1b["):
            patience = max(patience, _SLOW_LINK_SECONDS)
        if time.monotonic() - self._last_fed < patience:
            return []
        self._pasting = False
        return [*self._whole_paste(), *self._read(self._unfinished, more_to_come=False)]

    @property
    def is_waiting(self) -> bool:
        """Whether something is held back until it is known what follows."""
        return bool(self._unfinished or self._pasted)

    def _read(self, text: str, *, more_to_come: bool) -> Iterator[Message]:
        self._unfinished, place = "", 0
        while place < len(text):
            if text[place] != _ESCAPE:
                plain = text[place : end if (end := text.find(_ESCAPE, place)) >= 0 else None]
                yield from self._hold(plain.replace("\0", "")) if self._pasting else self._parser.feed(plain)
                place += len(plain)
            elif code := _CODE.match(text, place):
                yield from self._read_code(code[0])
                place = code.end()
            elif more_to_come and _START_OF_CODE.fullmatch(text, place):
                self._unfinished = text[place:]
                return
            else:
                yield from self._hold(_ESCAPE) if self._pasting else [events.Key("escape", _ESCAPE)]
                place += 1

    def _hold(self, pasted: str) -> list[Message]:
        """Keep a part of a paste, which gives no message yet."""
        self._pasted.append(pasted)
        return []

    def _whole_paste(self) -> list[Message]:
        text, self._pasted = "".join(self._pasted), []
        return [events.Paste(text)] if text else []

    def _read_code(self, code: str) -> list[Message]:
        if code in (BRACKETED_PASTE_START, BRACKETED_PASTE_END):
            self._pasting = code == BRACKETED_PASTE_START
            return self._whole_paste()
        if self._pasting:
            return self._hold(code)
        if _SIZE_REPORT.match(code):
            return []
        if code in _KEYS_THAT_TEXTUAL_LACKS:
            return [events.Key(*_KEYS_THAT_TEXTUAL_LACKS[code])]
        if typed := _typed_by(code):
            return [events.Key(character, character) for character in typed]
        found = self._ask_textual(code)
        if found is None:
            return [] if _REPORT.fullmatch(code) or code.startswith("\x1b[<") else [events.Key(UNKNOWN, UNKNOWN)]
        return [each for each in found if not (isinstance(each, events.Key) and _only_modifies(each.key))]

    def _ask_textual(self, code: str) -> list[Message] | None:
        """What a whole code means, or None if Textual does not know it."""
        if len(code) > _LONGEST_CODE:
            return None
        try:
            if found := list(self._parser.feed(code)):
                return None if any(map(_is_half_a_character, found)) else found
            # It may be waiting for more. Another code then makes it give up the first, as so many keys.
            return None if len(list(self._parser.feed(FOCUSIN))) > 1 else []
        except Exception:  # It trusts the numbers in a code, and does not expect the colons of the kitty protocol.
            self._parser = XTermParser()
            return None


def _only_modifies(key: str) -> bool:
    return key.rpartition("+")[2] in _SHIFTS_AND_LOCKS


def _is_half_a_character(message: Message) -> bool:
    return isinstance(message, events.Key) and bool(_SURROGATE.search(message.character or ""))


def _character(point: int) -> str:
    """The character with this number in Unicode, if there is one."""
    return _SURROGATE.sub(UNKNOWN, chr(point)) if point < 0x110000 else UNKNOWN


def _typed_by(code: str) -> str:
    """The text of a key in the kitty protocol. Not every terminal spells it out, and Textual then drops the key."""
    found = _KITTY_KEY.fullmatch(code)
    if not found:
        return ""
    number, held = int(found["code"]), (int(found["modifiers"] or 1) - 1) & ~_LOCKS
    if found["text"]:
        points = [int(point or 0) for point in found["text"].split(":")]
        return "".join(_character(point) for point in points if point >= 32 and point != 127)
    character = _KITTY_KEYPAD.get(number) or _character(number)
    if held not in (0, _SHIFT) or not character.isprintable():
        return ""
    if not held or number in _KITTY_KEYPAD or character == " ":
        return character
    return character.upper() if character.isalpha() else UNKNOWN  # What Shift makes of a sign depends on the keyboard.
