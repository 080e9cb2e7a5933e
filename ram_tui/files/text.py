"""Text as people really save it: finding a file, reading it within a limit, and decoding it."""

import codecs
import os
import re
import stat
from collections.abc import Iterable
from pathlib import Path

from ram_tui.errors import InputError, suggestion
from ram_tui.errors import printable as printable
from ram_tui.errors import quoted as quoted

MEGABYTE = 1_000_000
MAX_BYTES = 16 * MEGABYTE
"""A vehicle's file holds a few thousand bytes."""
MAX_TITLE_LINES = 20
ENCODINGS = "Cyrillic is usually cp1251, Central European cp1250, Western cp1252, Chinese gbk and Japanese shift_jis."

_END_OF_FILE = "\x1a"
_PADDING = "\x1a\x00 \t\n"
_DOS_RECORD = 128
# The mark of UTF-32 starts like that of UTF-16, so it comes first.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "UTF-32",
    codecs.BOM_UTF32_BE: "UTF-32",
    codecs.BOM_UTF16_LE: "UTF-16",
    codecs.BOM_UTF16_BE: "UTF-16",
    codecs.BOM_UTF8: "UTF-8",
}
_SIGNATURES = {
    b"PK\x03\x04": "a zip archive, not text. Unpack it first",
    b"PK\x05\x06": "a zip archive, not text. Unpack it first",
    b"\x1f\x8b": "a gzip archive, not text. Unpack it first",
    b"\xd0\xcf\x11\xe0": "an old Office file (.xls or .doc), not text. Save it as CSV or plain text",
    b"%PDF-": "a PDF document, not text",
    b"\x89PNG": "a PNG picture, not text",
    b"{\\rtf": "a Rich Text document. Save it as plain text",
}
_BINARY = re.compile(r"[\x00-\x06\x0e-\x19\x1c-\x1f]")
_UNDECODED = re.compile(r"[\udc80-\udcff]")
_LIKELY = r"""(?x)
      (?<=[A-Za-z])[ß-öø-ÿ](?![A-Z]) | [ß-öø-ÿ](?=[a-z])   # a small accented letter in a word
    | (?<![a-z])[À-ÖØ-Þ](?=[A-Za-z]) | (?<=[A-Z])[À-ÖØ-Þ]  # a capital one
    | (?<=\w)\u2019 | “(?=[^“”\n]{0,80}”) | (?<=\ )[–—à](?=\ ) | (?<=\d)[°½¼–\xa0] | °(?=[CF]) | [±€£](?=\ ?\d)
    | (?<=[a-z])[²³] | (?<=[─═])[─═]
    """


def find(path: str | Path, suffixes: Iterable[str]) -> Path:
    """The file that a user means by `path`, in any letter case, and with or without one of the `suffixes`."""
    path = Path(path)
    name = printable(str(path))
    if os.path.exists(path) and not os.path.isdir(path):
        return path
    endings = ["." + suffix.lstrip(".").casefold() for suffix in suffixes]
    wanted = {path.name.casefold() + ending for ending in ["", *endings]}
    try:
        entries = sorted(os.listdir(path.parent))
    except (FileNotFoundError, NotADirectoryError, ValueError):
        raise InputError(f"{name}: there is no folder {printable(str(path.parent))}.") from None
    except OSError as error:
        raise InputError(f"{name}: cannot look in its folder: {error.strerror}.") from None
    matches = [entry for entry in entries if entry.casefold() in wanted and not os.path.isdir(path.parent / entry)]
    if len(matches) == 1:
        return path.parent / matches[0]
    if matches:
        raise InputError(f"{name} could be {printable(' or '.join(matches))}. Give the whole name.")
    if os.path.isdir(path):
        raise InputError(f"{name} is a folder, not a file.")
    tried = f", with or without {' or '.join(endings)}" if endings and not path.suffix else ""
    others = [entry.lower() for entry in entries if entry.casefold().endswith(tuple(endings))]
    raise InputError(f"{name}: no such file{tried}.{printable(suggestion(path.name, others))}")


def read_text(path: str | Path, *, limit: int = MAX_BYTES) -> str:
    """The decoded text of a file or pipe of at most `limit` bytes."""
    return decode(read_bytes(path, limit), str(path))


def read_bytes(path: str | Path, limit: int) -> bytes:
    name = printable(str(path))
    try:
        return _read_bytes(path, name, limit)
    except FileNotFoundError:
        raise InputError(f"{name}: no such file.") from None
    except OSError as error:
        raise InputError(f"{name}: cannot be read: {error.strerror}.") from None


def _read_bytes(path: str | Path, name: str, limit: int) -> bytes:
    if "\x00" in str(path):
        raise FileNotFoundError
    status = os.stat(path)
    is_pipe = stat.S_ISFIFO(status.st_mode)
    if stat.S_ISDIR(status.st_mode):
        raise InputError(f"{name} is a folder, not a file.")
    if not (is_pipe or stat.S_ISREG(status.st_mode)):
        raise InputError(f"{name} is a device, not a file.")
    size = f"{limit / MEGABYTE:g} MB" if limit >= MEGABYTE else f"{limit} bytes"
    too_large = InputError(f"{name} is larger than the limit of {size}.")
    if status.st_size > limit:
        raise too_large
    # Opening a pipe in the usual way waits for a writer, perhaps for ever.
    no_wait = getattr(os, "O_NONBLOCK", 0)
    with open(path, "rb", opener=lambda file, flags: os.open(file, flags | no_wait)) as stream:
        if no_wait:
            os.set_blocking(stream.fileno(), True)
        data = bytearray()
        while len(data) <= limit and (piece := stream.read(min(MEGABYTE, limit + 1 - len(data)))):
            data += piece
    if len(data) > limit:
        raise too_large
    if is_pipe and not data:
        raise InputError(f"{name} is a pipe that nothing writes to, not a file.")
    return bytes(data)


def decode(data: bytes, name: str, encoding: str | None = None) -> str:
    r"""The text in `data`, with `\n` for each line end, plain blanks and no padding. Messages call it `name`.

    A byte-order mark counts before the `encoding` that the user names. With neither, it is UTF-8 or else a guess.
    """
    name = printable(name)
    for signature, kind in _SIGNATURES.items():
        if data.startswith(signature):
            if signature.startswith(b"PK") and (b"xl/workbook" in data or b"opendocument.spreadsheet" in data):
                kind = "a workbook (XLSX or ODS), not text. Save the sheet as CSV"
            raise InputError(f"{name} is {kind}.")
    data = _without_stale_record(data)
    text = _as_named(data, encoding, name) if encoding and not _marked_encoding(data) else _characters(data, name)
    text = text.replace("\ufeff", "").replace("\xa0", " ")
    # The first of these is what a second conversion to DOS line ends leaves.
    for line_end in ("\r\r\n", "\r\n", "\r"):
        text = text.replace(line_end, "\n")
    if "\n" not in text:
        text = re.sub("[\x85\u2028\u2029]", "\n", text)
    end = len(text.rstrip(_PADDING))
    text = text[:end] + re.split("[\x1a\x00]", text[end:], maxsplit=1)[0]
    if found := _BINARY.search(text):
        where = f"line {line_at(text, found.start())} holds the byte {printable(found[0])}"
        raise InputError(f"{name} is a binary or damaged file, not text: {where}.")
    if _END_OF_FILE in text:
        raise InputError(
            f"{name}, line {line_at(text, text.index(_END_OF_FILE))}: more text follows an end-of-file mark (Ctrl-Z). "
            "Remove the mark, or what follows it."
        )
    return text


def code_page_is_guessed(data: bytes) -> bool:
    """Whether `decode` has to guess the encoding of the letters beyond ASCII."""
    return not _marked_encoding(data) and _UNDECODED.search(data.decode(errors="surrogateescape")) is not None


def line_at(text: str, position: int) -> int:
    """The number of the line that holds `text[position]`."""
    return text.count("\n", 0, position) + 1


def _without_stale_record(data: bytes) -> bytes:
    """The data without what early DOS programs left after the Ctrl-Z, to fill their last record."""
    if len(data) % _DOS_RECORD == 0 and (mark := data.find(b"\r\n\x1a", -_DOS_RECORD - 2)) >= 0:
        return data[: mark + 3]
    return data


def encoding_named(name: str) -> str:
    """Python's name for an encoding such as Windows-1251, 1251, GBK or Shift JIS."""
    try:
        found = codecs.lookup(re.sub(r"(?i)^win(dows)?[-_ ]?(?=[0-9])", "cp", name.strip())).name
        "a".encode(found)
    except (LookupError, ValueError):
        raise InputError(f"There is no encoding called {quoted(name)}. {ENCODINGS}") from None
    # What Excel saves under these names is Microsoft's larger set.
    return {"shift_jis": "cp932", "gb2312": "gbk", "euc_kr": "cp949", "big5": "cp950"}.get(found, found)


def _as_named(data: bytes, encoding: str, name: str) -> str:
    try:
        return data.decode(encoding_named(encoding))
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise InputError(f"{name}, line {line}: this is not {printable(encoding)} text. {ENCODINGS}") from None


def _characters(data: bytes, name: str) -> str:
    encoding = _marked_encoding(data)
    if encoding and encoding != "UTF-8" and len(data) % 2 and data.endswith((b"\x1a", b"\x00\x00\x00")):
        data = data[:-1]
    try:
        return data.decode(encoding or "UTF-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise InputError(f"{name} starts as {encoding} text, but is damaged at byte {error.start + 1}.") from None
    mixed = data.decode(errors="surrogateescape")
    if len(_UNDECODED.findall(mixed)) < len(re.findall("[\xc0-\xff]", mixed)):
        # Mostly UTF-8, with a few characters added by an older editor.
        return _UNDECODED.sub(lambda found: bytes([ord(found[0]) & 0xFF]).decode("cp1252", "replace"), mixed)
    dos = data.decode("cp437")
    try:
        windows = data.decode("cp1252")
    except UnicodeDecodeError:
        return dos
    # Digits and separators are the same in both code pages, so this choice can only change the spelling of a name.
    as_dos = (len(re.findall(_LIKELY, dos)), _END_OF_FILE in dos)
    return dos if as_dos > (len(re.findall(_LIKELY, windows)), False) else windows


def _marked_encoding(data: bytes) -> str | None:
    """The encoding that a byte-order mark declares, or that a zero in every other byte gives away."""
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return encoding
    start = data[:4096].rstrip(b"\x00")
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 4 > min(even, odd) * 4:
        return "UTF-16-BE" if even > odd else "UTF-16-LE"
    return None
