import pytest

from ram_tui.errors import InputError
from ram_tui.files.toml import parse_toml, read_toml, standard_toml


def test_keys_in_any_case_and_any_encoding(tmp_path):
    path = tmp_path / "a.toml"
    path.write_bytes('Name = "Sänger"\r[Weight]\rWing = 1\r[WEIGHT]\rtail = 2\r[[Item]]\rN = 3\r\x1a'.encode("utf-16"))
    assert read_toml(path) == {"name": "Sänger", "weight": {"wing": 1, "tail": 2}, "item": [{"n": 3}]}


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        (".5", 0.5),
        ("5.", 5.0),
        ("1D+03", 1e3),
        ("2,5", 2.5),
        ("TRUE", True),
        ("Shuttle II", "Shuttle II"),
        ("4.10 Tiles, aft", "4.10 Tiles, aft"),
        ("2,5;;", 2.5),
        ("[\n.5,\n2,\n],,", [0.5, 2]),
        ("[.5, -.25,3]", [0.5, -0.25, 3]),
        ("{ low = .5, high = 2D0 }", {"low": 0.5, "high": 2.0}),
    ],
)
def test_slips_with_one_meaning_are_read(typed, value):
    text = f'Orbiter study\n\na = {typed}  # b = .5\nb = """\nc = .5\n"""\n'
    assert parse_toml(text, "a.toml") == {"a": value, "b": "c = .5\n"}


def test_titles_and_what_a_spreadsheet_leaves():
    text = 'Orbiter, March 1996,\nrev B,,\n,,\nformat = 1,,\n"name = ""Hot, aft""",\n[crews];\ntiles = 2;;\n'
    assert parse_toml(text, "a.toml") == {"format": 1, "name": "Hot, aft", "crews": {"tiles": 2}}


def test_comments_outlast_a_repair():
    assert standard_toml("Study\na = .5 # why .5\n") == "# Study\na = 0.5 # why .5\n"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("dry weight 5000\na = 1", "line 1: expected name = value"),
        ("length: 120\na = 1", "line 1: expected name = value"),
        ("a = 1\nb = 1,500", "line 2: write numbers with a decimal point and no thousands"),
        ("a = 165.000\nb = 70,5", "line 2: write numbers with a decimal point and no thousands"),
        ("Study\nlength 80\nformat = 1", "line 2: expected name = value"),
        ("a = 1\na = 2", "line 2: this is given twice"),
        ("a = 1\nA = 2", 'line 2: "A" is given twice'),
        ("a = 1\n[A]\nb = 2", 'line 2: "A" is given twice'),
        ("a = 1\nb = nan", 'line 2: "b" must be a finite'),
        ("a = 1\nb = [1e999]", 'line 2: "b" must be a finite'),
        ("a = " + "9" * 400, 'line 1: "a" must be a finite'),
        ("a = " + "9" * 5000, "too many digits"),
        ('a = "C:\\Users"', "line 1: put text that has a backslash in single quotes"),
        ("a = 1\nb = [1,\n", "line 2: "),
        ("\na = " + "[" * 5000, "line 2: nested deeper"),
        ("\n" + "a." * 5000 + "a = 1", "line 2: nested deeper"),
        ("a = " + ("{" + "a." * 30 + "a = ") * 30 + "1" + "}" * 30, "line 1: nested deeper"),
    ],
    ids=lambda value: value[:24],
)
def test_a_refusal_names_the_line(text, message):
    with pytest.raises(InputError, match=f"^a.toml.*{message}"):
        parse_toml(text, "a.toml")


def test_brackets_and_dots_in_strings_and_lists_are_not_nesting():
    text = f'a = "{"[." * 99}" # {"{" * 99}\nb = {[0.5] * 99}'
    assert parse_toml(text, "a.toml") == {"a": "[." * 99, "b": [0.5] * 99}
