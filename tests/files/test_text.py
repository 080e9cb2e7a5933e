import os
import threading

import pytest

from ram_tui.errors import InputError
from ram_tui.files.text import MAX_BYTES, decode, find, printable, read_text

posix = pytest.mark.skipif(os.name != "posix", reason="needs devices and pipes")


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp437", "cp1252"]
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize("padding", ["", "\x1a", "\x1a\x1a\x00\x00", "\x00" * 300, "\x1a\r\n"])
def test_text_reads_the_same_however_it_was_saved(encoding, line_end, padding):
    text = '"Sänger",1\n\n.5\n'
    assert decode((text.replace("\n", line_end) + padding).encode(encoding), "A.DAT") == text


@pytest.mark.parametrize("encoding", ["cp437", "cp1252"])
@pytest.mark.parametrize("text", ["Hermès", "SÄNGER", "Müller", "café", "Größe", "España", "70°F", "5 ±1", "École"])
def test_the_code_page_is_told_from_the_spelling(text, encoding):
    assert decode(text.encode(encoding), "A") == text


@pytest.mark.parametrize(("text", "encoding"), [("pilot\u2019s “A” – B", "cp1252"), ("╔═══╗", "cp437")])
def test_characters_of_one_code_page_alone(text, encoding):
    assert decode(text.encode(encoding), "A") == text


def test_a_stray_byte_does_not_spoil_the_rest_of_utf8():
    assert decode("Dösü\xa0".encode() + b"caf\xe9", "A") == "Dösü café"


def test_memory_left_in_the_last_dos_record_is_dropped():
    assert decode(b"1,2\r\n\x1a\x03\xfe9,9".ljust(128, b"7"), "A") == "1,2\n"


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"PK\x03\x04..xl/workbook.xml", "is a workbook"),
        (b"PK\x03\x04..A.DAT", "is a zip archive"),
        (b"\xd0\xcf\x11\xe0\xa1", "old Office file"),
        (b"\x7fELF\x02\x01\x01\x00", "binary"),
        (b"1\n2\x003\n", "line 2 holds the byte"),
        (b"1\r\n\x1a2\r\n", "line 2: more text follows"),
        ("12".encode("utf-16")[:-1], "starts as UTF-16 text, but is damaged"),
        (b"\xef\xbb\xbfcaf\xe9", "starts as UTF-8 text, but is damaged"),
    ],
)
def test_what_is_not_text_is_named(data, message):
    with pytest.raises(InputError, match=f"^A.DAT.*{message}"):
        decode(data, "A.DAT")


def test_the_limit_is_exact(tmp_path):
    path = tmp_path / "a"
    path.write_bytes(b"12345")
    assert read_text(path, limit=5) == "12345"
    with pytest.raises(InputError, match="limit of 4 bytes"):
        read_text(path, limit=4)
    os.truncate(path, MAX_BYTES + 1)
    with pytest.raises(InputError, match="limit of 16 MB"):
        read_text(path)


@posix
def test_what_is_not_a_file_is_refused_without_waiting(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    for path, kind in {"/dev/zero": "device", tmp_path: "folder", tmp_path / "pipe": "pipe", "a\0": "no such"}.items():
        with pytest.raises(InputError, match=kind):
            read_text(path)


@posix
@pytest.mark.skipif(not os.path.isdir("/proc/self/fd"), reason="needs /proc")
def test_a_pipe_with_a_slow_writer_is_read_up_to_the_limit():
    reading, writing = os.pipe()
    writer = threading.Timer(0.02, os.write, (writing, b"123456"))
    writer.start()
    with pytest.raises(InputError, match="limit of 5 bytes"):
        read_text(f"/dev/fd/{reading}", limit=5)
    writer.join()
    os.write(writing, b"78")
    os.close(writing)
    assert read_text(f"/dev/fd/{reading}") == "78"
    os.close(reading)


@pytest.mark.parametrize("typed", ["shuttle", "Shuttle.dat", "SHUTTLE.DAT"])
def test_a_file_is_found_in_any_case(tmp_path, typed):
    (tmp_path / "SHUTTLE.DAT").touch()
    (tmp_path / "SHUTTLE.CST").touch()
    (tmp_path / "shuttle").mkdir()
    assert find(tmp_path / typed, [".dat", ".toml"]).samefile(tmp_path / "SHUTTLE.DAT")


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("shuttle", "could be SHUTTLE.DAT or shuttle.toml"),
        ("shutle.dat", "no such file. Did you mean shuttle.dat"),
        ("x", "no such file, with or without .dat or .toml"),
        ("old/x", "there is no folder"),
        ("", "is a folder"),
    ],
)
def test_a_file_that_is_not_found_says_why(tmp_path, typed, message):
    (tmp_path / "SHUTTLE.DAT").touch()
    (tmp_path / "shuttle.toml").touch()
    with pytest.raises(InputError, match=message):
        find(tmp_path / typed, [".dat", ".toml"])


def test_control_characters_become_visible():
    assert printable("é\x1b[2J\n\x9b\u202e\udcff A:\\B") == r"é\x1b[2J\n\x9b\u202e\udcff A:\B"
