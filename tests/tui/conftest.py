import pytest

from ram_tui.workspace import Workspace
from tests.support.app_user import User


@pytest.fixture(autouse=True)
def _own_surroundings(monkeypatch, tmp_path_factory):
    monkeypatch.setenv("RAM_STATE_DIR", str(tmp_path_factory.mktemp("state")))
    monkeypatch.delenv("NO_COLOR", raising=False)


@pytest.fixture
def user(tmp_path):
    return User(Workspace(tmp_path, name="ORB"))
