import pytest

from ram_tui import Case, save
from ram_tui.menus import main
from ram_tui.menus.navigation import in_app
from ram_tui.menus.prompt import Back, Task
from ram_tui.menus.replay import screen
from ram_tui.menus.session import Session
from ram_tui.reports.text import to_text
from ram_tui.review.errata import effect
from ram_tui.workspace import Workspace


class User:
    def __init__(self, folder):
        self.workspace = Workspace(folder, name="SHIP")
        self.session = Session(main.start(self.workspace, ask_name=False))
        self.types(13)

    def types(self, *keys):
        for key in keys:
            self.session.answer(str(key))
            while isinstance(task := self.session.waiting, Task):
                self.session.answer(task.work(lambda done, total: None))
        return self

    @property
    def view(self):
        return self.session.waiting.view()

    def row(self, key):
        return next(item.cells for item in self.view.items if item.key == str(key))

    @property
    def page(self):
        return " ".join(to_text(self.view.document).split())

    @property
    def told(self):
        return " ".join(message.text for message in self.session.messages)


@pytest.fixture
def user(tmp_path):
    return User(tmp_path)


def test_corrections_are_switched_singly_and_all_at_once_and_undone(user):
    user.types(1, 1)
    assert user.workspace.case.changes() == {"corrected.personnel_manhours": 1}
    assert user.row(1)[-1] == "corrected"
    assert user.types(99).workspace.case == Case(corrected=1)
    assert user.types(2).workspace.case["corrected.length_plus_span"] == 0
    assert user.types(999).told == "Computed as listed."
    assert "no choice 26" in user.types(26).told
    user.workspace.undo()
    assert user.workspace.case["corrected.k_of_n"] == 1
    assert user.types("").view.title == "REVIEW"


def test_the_refit_and_the_staffing_are_switched_there_too(user):
    assert user.types(1, 90).told == "Computed with the refit."
    assert (user.row(90)[-1], user.row(1)[-1]) == ("on", "corrected")
    user.view.complete()
    assert user.row(1)[1].strip() == "none"
    assert user.types(91).workspace.case == Case(refit=1, staffing="workload")
    assert user.row(91)[-1] == "workload"
    assert user.types(99).workspace.case == Case(corrected=1, staffing="workload")
    assert user.types(90, 91, 999).workspace.case == Case()


@pytest.mark.parametrize(
    ("keys", "words"),
    [((2, 17), "equation 10"), ((3,), "As listed Corrected"), ((4,), "Floors and caps"), ((8,), "nothing confirms")],
)
def test_the_pages_to_read(user, keys, words):
    assert words in user.types(*keys).page
    assert "--" not in " ".join(map(in_app, user.view.document.warnings))
    assert "--corrected" not in user.page


def test_comparing_with_a_file_leaves_the_case_alone(user, tmp_path):
    save(Case(length=90), tmp_path / "other.toml")
    assert "missing" in user.types(5, "missing").told
    assert "Length (ft) 90 70" in user.types("OTHER").page
    assert user.workspace.case == Case()
    assert user.types("", 5, "").view.title == "REVIEW"
    user.types(5).session.fail(Back())
    assert user.view.title == "REVIEW"


def test_comparing_with_the_case_as_saved(user):
    assert "Nothing has changed" in user.types(6).told
    user.workspace.edit({"shifts": 3})
    assert "Shifts a day 1 3" in user.types(6).page


def test_a_workbook_is_not_overwritten_unasked(user, tmp_path):
    path = tmp_path / "SHIP.xlsx"
    path.write_text("notes")
    assert "Nothing is written" in user.types(7, "n").told
    assert path.read_text() == "notes"
    assert user.types(7, "y").told == "Saved as SHIP.xlsx."
    assert path.read_bytes().startswith(b"PK")


def test_the_effects_of_the_switches_follow_the_menu_and_are_never_stale(user):
    def first_effect():
        return user.row(1)[1].strip()

    user.types(1)
    assert first_effect() == "…"
    user.view.complete()
    assert user.view.complete is None
    assert first_effect() == effect(user.workspace.results, "personnel_manhours").words(1)
    user.workspace.edit({"dry_weight": 165_000})
    assert first_effect() == "…"
    assert "manhours -93%" in "\n".join(screen(user.session.waiting))
