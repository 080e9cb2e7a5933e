"""Finding an input by its number, its name or a word."""

from collections.abc import Sequence
from functools import partial

from ram_tui.errors import InputError
from ram_tui.files.values import show_value
from ram_tui.menus import asking
from ram_tui.menus.prompt import Back, Dialogue, Item, Prompt, View
from ram_tui.model.inputs.fields import FIELDS, SITE_NAMES, Field, Text
from ram_tui.model.labels import named, unit_words
from ram_tui.studies.engine.names import input_name, nominal
from ram_tui.words import value_words, words_of
from ram_tui.workspace import Workspace

_VARIABLE = [field for field in FIELDS.values() if not isinstance(field.allowed, Text) and field.name not in SITE_NAMES]


def choose_input(workspace: Workspace) -> Dialogue[str]:
    """Ask for an input, and return its full name. An empty line goes back."""
    listed = _VARIABLE
    while True:
        prompt = Prompt("Number or name of the input, or a word to look for", partial(_view, workspace, listed))
        found = yield from asking.ask(prompt, partial(_read, listed))
        if isinstance(found, str):
            break
        listed = found
    axis = FIELDS[found].axis if found in FIELDS else None
    if axis is None:
        return found
    member = yield from asking.pick(f"{found}: WHICH {axis.noun.upper()}", [*axis.labels, "ALL OF THEM ALIKE"])
    return f"{found}.{axis.keys[member]}" if member < len(axis) else found


def _view(workspace: Workspace, listed: Sequence[Field]) -> View:
    def present(field: Field) -> str:
        if field.axis:
            return f"for each {field.axis.noun}"
        value = nominal(workspace.results, field.name)
        return show_value(value) if value is None else value_words(field.name, value, 4)

    rows = [[named(it.name).words, present(it), unit_words(it.name).words, it.name] for it in listed]
    items = [Item(str(key), row) for key, row in enumerate(rows, 1)]
    return View("CHOOSE AN INPUT", ["INPUT", "NOW", "UNIT", "NAME TO TYPE"], items)


def _read(listed: Sequence[Field], line: str) -> str | list[Field]:
    word = line.strip().lower()
    if word in ("", asking.RETURN_KEY):
        raise Back
    if word.isdecimal() and len(word) < 9:
        if not 1 <= int(word) <= len(listed):
            raise InputError(f"there is no input {word} here")
        return listed[int(word) - 1].name
    try:
        return input_name(word.replace(" ", "_"))
    except InputError:
        if matches := [it for it in _VARIABLE if word in f"{it.name} {words_of(it.name)} {it.label} {it.help}".lower()]:
            return matches
        raise
