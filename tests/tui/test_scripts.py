"""The recorded 1996 key scripts, typed into the real app."""

import asyncio
import re

import pytest

from ram_tui.tui.app import RamApp
from ram_tui.workspace import Workspace
from tests.support import key_scripts as scripts
from tests.support.app_user import press, text_of


class Typist:
    """Notes what the app shows at each Enter, and answers the questions that the 1996 program did not ask."""

    def __init__(self, desk):
        self.desk, self.shown, self.pages = desk, [], []
        self._answer, desk.answer = desk.answer, self.answer

    def answer(self, line):
        self.note()
        self._answer(line)
        while not self.desk.finished and (unattended := self.desk.pane.prompt.unattended):
            self._answer(unattended)

    def note(self):
        pane = self.desk.pane
        self.shown.append(scripts.Shown(pane.prompt.question, [], pane.view.lines is not None, pane.view.title))
        self.pages.append(text_of(pane.page.lines))


@pytest.mark.parametrize("name", scripts.SCRIPTS)
def test_questions_reports_and_files_agree_with_1996(name, tmp_path, tmp_path_factory):
    app = RamApp(Workspace(tmp_path), tmp_path_factory.mktemp("state"))
    typist = Typist(app.desk)

    async def type_all():
        async with app.run_test(size=(80, 25)) as pilot:
            await press(pilot, "".join(f"{key}\n" for key in scripts.keys_of(name)))

    asyncio.run(type_all())
    app.keeper.close()
    if not app.desk.finished:
        typist.note()
    theirs = scripts.screens_in((scripts.RECORDED / f"{name}.screens").read_text())
    assert list(scripts.steps_differing(typist.shown, theirs)) == []
    assert list(scripts.files_differing(scripts.files_in(tmp_path), scripts.files_in(scripts.RECORDED / name))) == []
    for shown, page, their in zip(typist.shown, typist.pages, theirs, strict=True):
        if shown.is_report:
            assert missing_figures("\n".join(their), page) == []


def missing_figures(theirs, ours):
    """The long figures of a 1996 screen that the app's page lacks."""
    found = [float(figure) for figure in re.findall(r"\d*\.?\d+(?:E[-+]\d+)?", ours)]
    wanted = [figure for figure in re.findall(r"\d*\.\d+(?:E[-+]\d+)?", theirs) if len(figure) >= 7]
    return [figure for figure in wanted if not any(abs(one / float(figure) - 1) < 2e-6 for one in found)]
