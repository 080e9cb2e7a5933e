"""Menu paths in advice are read from the menus, and lead to the input that the advice names."""

import ast
import re
from pathlib import Path

import pytest

import ram_tui
from ram_tui.menus.navigation import paths
from ram_tui.model.inputs.fields import FIELDS
from tests.support.typist import Typist

MENU_NUMBER = re.compile(r"(?i)\bmenus?,? +(choice +)?\d")


def test_no_string_in_the_package_has_a_menu_number_written_into_it():
    found = [
        f"{path.name}:{node.lineno}"
        for path in Path(ram_tui.__file__).parent.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Constant) and isinstance(node.value, str) and MENU_NUMBER.search(node.value)
    ]
    assert found == []


@pytest.mark.parametrize("name", sorted(paths().keys() & FIELDS.keys()))
def test_the_path_to_an_input_leads_to_a_menu_that_shows_it(tmp_path, name):
    user = Typist(tmp_path)
    user.type(paths()[name].replace(", ", "|"))
    # The weights menu first asks for a distribution, and shows the shares before the weights.
    for _ in range({"weight_share": 1, "weight": 3}.get(name, 0)):
        user.session.answer("")
    assert name in {field.partition(".")[0] for item in user.session.waiting.view().items for field in item.fields}
