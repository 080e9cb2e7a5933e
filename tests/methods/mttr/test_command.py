import json

import pytest

from ram_tui.cli import main


@pytest.fixture
def mttr(capsys):
    def mttr(*arguments):
        return main(["method", "mttr", *map(str, arguments)]), *capsys.readouterr()

    return mttr


def test_a_template_runs_as_a_file(mttr, tmp_path):
    path = tmp_path / "radar.csv"
    path.write_text(mttr("--template", "radar", "--format", "csv")[1])
    status, out, err = mttr(path, "--overhead", 6, "--percentile", 90, "--variation", 0.5)
    assert (status, err) == (0, "")
    # Six times 20.78 minutes in hours, and 20.78 times Appendix C's 3.277087 / 2.
    assert all(figure in out for figure in ("20.78", "2.078", "34.05"))


def test_an_example_is_shown_beside_the_report(mttr):
    status, out, _ = mttr("--example", "Display", "--format", "json")
    assert status == 0
    assert "17.23" in json.dumps(json.loads(out))


@pytest.mark.parametrize(("arguments", "text"), [((), "terminal"), (("--standards",), "thumbscrew")])
def test_listings(mttr, arguments, text):
    status, out, _ = mttr(*arguments)
    assert status == 0
    assert text in out


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        ("--example rader", 1, "Did you mean radar"),
        ("--example radar --percentile 0.95", 1, "write 95"),
        ("--example radar --variation nan", 1, "variation"),
        ("--example radar --overhead 0", 1, "overhead"),
        ("--overhead 2", 1, "need a FILE"),
        ("--template radar --format json", 1, "as TOML"),
        ("nowhere.toml", 1, "no such file"),
        ("--example radar --standards", 2, "exclusive"),
    ],
)
def test_refusals(mttr, arguments, status, message):
    found, out, err = mttr(*arguments.split())
    assert (found, out) == (status, "")
    assert message in err
