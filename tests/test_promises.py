"""Names that users' programs and stored cases rely on. Add to `public_names.json`, but never take from it."""

import doctest
import json
import re
from pathlib import Path

import ram_tui
from ram_tui.model.driver import PUBLIC
from ram_tui.model.inputs.fields import FIELDS

ROOT = Path(__file__).parents[1]
PROMISED = json.loads((ROOT / "tests" / "recorded" / "public_names.json").read_text())


def test_every_public_name_is_still_there_and_none_is_added_unawares():
    axes = {entry.axis for entry in (*PUBLIC, *FIELDS.values()) if entry.axis}
    assert {name for name in ram_tui.__all__ if hasattr(ram_tui, name)} == set(PROMISED["python"])
    assert set(FIELDS) == set(PROMISED["inputs"])
    assert {quantity.name for quantity in PUBLIC} == set(PROMISED["results"])
    assert {axis.noun: list(axis.keys) for axis in axes} == PROMISED["members"]


def test_the_package_s_own_example():
    failed, tried = doctest.testmod(ram_tui)
    assert not failed
    assert tried >= 2


def test_links_between_the_pages_lead_somewhere():
    pages = [ROOT / "README.md", ROOT / "legacy_inputs" / "README.md", *(ROOT / "docs").rglob("*.md")]
    links = [(page, link) for page in pages for link in re.findall(r"\]\((?!http)([^)#]+)", page.read_text("utf-8"))]
    assert links
    assert [(page.name, link) for page, link in links if not (page.parent / link).exists()] == []
