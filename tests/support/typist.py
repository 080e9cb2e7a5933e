"""A user at the main menu, for tests of what the menus do with each answer."""

from pathlib import Path

from ram_tui.menus import main
from ram_tui.menus.prompt import Back
from ram_tui.menus.session import Session
from ram_tui.model.inputs.case import Case
from ram_tui.workspace import Workspace

ESCAPE = "\x1b"


class Typist:
    def __init__(self, folder: Path, case: Case | None = None, name: str = "SHIP") -> None:
        self.workspace = Workspace(folder, case, name)
        self.session = Session(main.start(self.workspace, ask_name=False))

    def type(self, keys: str) -> str:
        """Type the lines between bars, and return all that the menus say."""
        said = []
        for key in keys.split("|"):
            if key == ESCAPE:
                self.session.fail(Back())
            else:
                self.session.answer(key)
            said += [message.text for message in self.session.messages]
        return " ".join(said)

    @property
    def question(self) -> str | None:
        return self.session.waiting and self.session.waiting.question

    @property
    def title(self) -> str:
        return self.session.waiting.view().title

    @property
    def case(self) -> Case:
        return self.workspace.case
