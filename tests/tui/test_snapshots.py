"""Each kind of screen, as the real app draws it. After a wanted change: `pytest tests/tui --snapshot-update`."""

import threading
from datetime import datetime

import pytest
from pytest_textual_snapshot import SVGImageExtension

from ram_tui.files.recovery import Orphan
from ram_tui.menus import asking
from ram_tui.menus.prompt import Task
from ram_tui.reports.document import Chart, Column, Document, Series, Table
from ram_tui.tui.app import RamApp
from ram_tui.tui.live_results import StripWarnings
from ram_tui.workspace import Workspace
from tests.support.app_user import press, text_of

# The plugin sets this under a name that syrupy no longer reads, which would leave the pictures as .raw files.
SVGImageExtension.file_extension = "svg"

DOS_SCREEN = (80, 25)
SCREENS = {
    "opening": ("", DOS_SCREEN),
    "menu": ("ORB\n<down><down>", DOS_SCREEN),
    "editing": ("ORB\n2\n8\n3\n10,1,,2,,3\n<down><right><f2>4.5", DOS_SCREEN),
    "refusal_in_the_light_theme": ("ORB\n<f9>2\n3\n1\n-5\n", DOS_SCREEN),
    "report": ("ORB\n4\n2\n<down><right>", DOS_SCREEN),
    "explanation": ("ORB\n<f3>5\n<down>", DOS_SCREEN),
    "help": ("<f1>", DOS_SCREEN),
    "palette": ("<ctrl+p>mtbm wing", DOS_SCREEN),
    "picker": ("ORB\n1\n<tab>", DOS_SCREEN),
    "corrections": ("ORB\n13\n1\n2\n", DOS_SCREEN),
    "trade": ("ORB\n11\n10\n2\n3\n3\n\n\n2\n6\n\n", DOS_SCREEN),
    "wide": ("ORB\n2\n3\n5\n4\n", (120, 30)),
}
PLOTTED = Document(
    "STUDY",
    [
        Chart(
            "Squares",
            "x [b]",
            "y",
            [Series("square [/]", [1, 2, 3, 4], [1, 4, 9, 16]), Series("[i]", [2], [9], "points")],
        ),
        Table("Ranking", [Column("Name"), Column("Size", "lb", bar=True)], [["[red]", 3], ["b", -1]]),
    ],
    ["A warning."],
)


@pytest.fixture(autouse=True)
def _fixed_warnings(monkeypatch):
    """They are on every screen, and their wording has its own tests."""
    monkeypatch.setattr("ram_tui.tui.app.check", lambda results: StripWarnings(results, ["A warning.", "Another."]))


@pytest.fixture
def app(tmp_path):
    folder = tmp_path / "vehicles"
    (folder / "older").mkdir(parents=True)
    (folder / "ORB.toml").write_bytes(b"format = 1\n")
    app = RamApp(Workspace(folder), tmp_path / "state")
    yield app
    app.autosave.close()


@pytest.mark.parametrize("name", SCREENS)
def test_screen(snap_compare, app, name):
    keys, size = SCREENS[name]
    assert snap_compare(app, terminal_size=size, run_before=lambda pilot: press(pilot, keys))


def test_no_colour(snap_compare, tmp_path, monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    app = RamApp(Workspace(tmp_path), tmp_path)
    assert snap_compare(app, terminal_size=DOS_SCREEN, run_before=lambda pilot: press(pilot, "\n2\n8\n<down><right>"))


def test_recovery(snap_compare, app, tmp_path):
    app.controller.orphans = [Orphan(tmp_path / "kept.json", "ORB", "vehicles", datetime(1997, 1, 3, 9, 30), "", {})]
    assert snap_compare(app, terminal_size=DOS_SCREEN, run_before=lambda pilot: press(pilot, "<f7>"))


def test_progress(snap_compare, app):
    pictured = threading.Event()

    def study():
        yield Task("Sweep", lambda progress: (progress(2, 5), pictured.wait(60)))

    async def start(pilot):
        await press(pilot, "\n")
        app.controller.open(study())
        app.controller.wake()
        while "40%" not in text_of(app.view.lines):
            await pilot.pause(0.02)

    assert snap_compare(app, terminal_size=DOS_SCREEN, run_before=start)
    pictured.set()


@pytest.mark.parametrize("keys", ["", "<f6>"], ids=["in_a_document", "zoomed"])
def test_chart(snap_compare, app, keys):
    app.controller.open(asking.show(PLOTTED))
    assert snap_compare(app, terminal_size=(80, 38), run_before=lambda pilot: press(pilot, keys))
