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

    def __init__(self, controller):
        self.controller, self.shown, self.pages = controller, [], []
        self._answer, controller.answer = controller.answer, self.answer

    def answer(self, line):
        self.note()
        self._answer(line)
        while not self.controller.finished and (unattended := self.controller.viewport.prompt.unattended):
            self._answer(unattended)

    def note(self):
        viewport = self.controller.viewport
        self.shown.append(
            scripts.Shown(viewport.prompt.question, [], viewport.view.lines is not None, viewport.view.title)
        )
        self.pages.append(text_of(viewport.page.lines))


@pytest.mark.parametrize("name", scripts.SCRIPTS)
def test_questions_reports_and_files_agree_with_1996(name, tmp_path, tmp_path_factory):
    app = RamApp(Workspace(tmp_path), tmp_path_factory.mktemp("state"))
    typist = Typist(app.controller)

    async def type_all():
        async with app.run_test(size=(80, 25)) as pilot:
            await press(pilot, "".join(f"{key}\n" for key in scripts.keys_of(name)))

    asyncio.run(type_all())
    app.autosave.close()
    if not app.controller.finished:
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
