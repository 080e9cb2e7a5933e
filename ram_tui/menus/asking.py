"""Questions that any menu can ask, and how a typed line is split into entries by the rules of BASIC's INPUT.

Each question is used as `answer = yield from question(...)`. Escape raises `Back` out of it, as far as `attempt`.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from ram_tui.errors import InputError
from ram_tui.files.values import converted, format_number, input_measure, parse_number, parse_quantity, with_shared_unit
from ram_tui.menus.prompt import Back, Dialogue, Item, Message, Prompt, View
from ram_tui.model.inputs.fields import Range
from ram_tui.model.inputs.typed_numbers import split_unit
from ram_tui.model.inputs.units import PLAIN, Measure
from ram_tui.reports.document import Document
from ram_tui.words import counted

_ENTRY = re.compile(r' *+(?:"(?P<quoted>[^"]*)"?|(?P<plain>[^,]*))(?P<end>,|\Z)?')


def split(line: str, count: int) -> list[str]:
    """The entries between commas. One in double quotes may hold commas itself.

    Cells that are pasted from a spreadsheet have tabs between them, and then a comma separates nothing.
    """
    if "\t" in line.strip():
        if len(cells := line.strip().split("\t")) != count:
            raise InputError(f"expected {counted(count, 'cell')}, but {len(cells)} were pasted")
        return [cell.strip() for cell in cells]
    line = line.replace("\t", " ")
    entries: list[str] = []
    for found in _ENTRY.finditer(line):
        if found["end"] is None:
            raise InputError("nothing but a comma may follow a closing quote")
        entries.append(found["plain"].strip() if found["quoted"] is None else found["quoted"])
        if not found["end"] or len(entries) > count:
            break
    if len(entries) == count:
        return entries
    if count == 1:
        raise InputError("a comma separates entries. Type a number without one, or put text in double quotes")
    raise InputError(f"expected {count} entries, separated by commas")


def is_table(text: str) -> bool:
    """Whether text that is pasted at the choice of a row is a table. Pasted keys would start with a row's number."""
    first, *others = [line.strip() for line in text.splitlines() if line.strip()] or [""]
    if re.search(r"[\t,;]", first):
        return bool(others) or "\t" in first
    is_title = re.search(r"[^\W\d]{2}", first) and first.upper() not in ("YES", "NO")
    return bool(is_title) and any(re.search(r"[^\W\d]{2}.*[\t,;]", line[:200]) for line in others[:10])


def number_in(entry: str, measure: Measure | None = None, name: str = "") -> float:
    """The number in an entry: 0 if empty, and blanks in it do not count. With a `measure`, a unit may follow."""
    number, unit = split_unit(entry)
    if measure and unit:
        return converted([number_in(number.replace("\u202f", ""))], unit, measure, name)[0]
    return parse_number(entry.replace(" ", "")) if entry.strip() else 0.0


T = TypeVar("T")
Viewer = Callable[[], View]
Action = Callable[[], Dialogue[object]]

SELECTION = "ENTER SELECTION"
RETURN_KEY = "0"
"""The key of the row that leaves a menu, as an empty line does."""


def ask(prompt: Prompt, read: Callable[[str], T]) -> Dialogue[T]:
    """Ask until `read` takes the line without an InputError."""
    while True:
        line = yield prompt
        try:
            return read(line)
        except InputError as error:
            stop = "" if str(error).endswith((".", "?")) else "."
            yield Message(f"Redo from start: {error}{stop}", "error")


def attempt(dialogue: Dialogue[T]) -> Dialogue[T | None]:
    """Run a dialogue. If Escape or an InputError ends it, say why and give None."""
    try:
        return (yield from dialogue)
    except Back:
        return None
    except InputError as error:
        yield Message(str(error), "error")
        return None


# The questions of 1996: commas separate entries, and an empty line is 0.


def one_number(line: str) -> float:
    return number_in(split(line, 1)[0])


def number_or_letter(key: str, line: str) -> float | None:
    """Read the number of a row, or give None for the one row whose `key` is a letter."""
    return None if line.strip().upper() == key else one_number(line)


def choice(question: str, view: Viewer) -> Dialogue[float]:
    """Ask for the number of a row."""
    return ask(Prompt(question, view), one_number)


def _quantity(entry: str, name: str, measure: Measure | None = None) -> float:
    return number_in(entry, measure or (input_measure(name) if name else None), name)


def number(question: str, view: Viewer, *fields: str, measure: Measure | None = None) -> Dialogue[float]:
    """Ask for a number, with or without a unit. Give a `measure` if the question is not in its field's unit."""
    return (yield from number_or_blank(question, view, *fields, measure=measure)) or 0.0


def number_or_blank(
    question: str, view: Viewer, *fields: str, measure: Measure | None = None
) -> Dialogue[float | None]:
    def read(line: str) -> float | None:
        return _quantity(split(line, 1)[0], fields[0] if fields else "", measure) if line.strip() else None

    return ask(Prompt(question, view, "value", fields), read)


def numbers(question: str, view: Viewer, count: int, *fields: str) -> Dialogue[list[float]]:
    """Ask for several numbers on one line. A unit after the last is that of all, if they are of one kind."""

    def read(line: str) -> list[float]:
        entries = split(line, count)
        if fields and len({*map(input_measure, fields)}) == 1 and all(entries):
            entries = with_shared_unit(entries)
        return list(map(_quantity, entries, fields or [""] * count))

    return ask(Prompt(question, view, "value", fields), read)


def text(question: str, view: Viewer, *fields: str) -> Dialogue[str]:
    return ask(Prompt(question, view, "text", fields), lambda line: split(line.replace("\t", " "), 1)[0])


def letter(question: str, view: Viewer) -> Dialogue[str]:
    """Ask a question of yes or no. Returns the answer in upper case."""
    answer = yield from ask(Prompt(question, view, "yes_no"), lambda line: split(line, 1)[0].upper())
    if answer == "YES" and (yield from confirm("The 1996 program took only Y for yes. Did you mean Y", view, "N")):
        return "Y"
    return answer


def yes(question: str, view: Viewer) -> Dialogue[bool]:
    return (yield from letter(question, view)) == "Y"


def pause(view: Viewer, question: str = "ENTER RETURN ...") -> Dialogue[None]:
    yield from ask(Prompt(question, view, "continue"), one_number)


def no_such_choice(chosen: float) -> Message:
    return Message(f"There is no choice {format_number(chosen)} here.", "error")


def run_menu(view: Viewer, actions: Mapping[int, Action], question: str = SELECTION) -> Dialogue[None]:
    """Carry out one choice after another, until an empty line or Escape."""
    while chosen := (yield from choice(question, view)):
        if chosen in actions:
            yield from attempt(actions[int(chosen)]())
        else:
            yield no_such_choice(chosen)


def numbered(labels: Sequence[str], leave: str = "") -> list[Item]:
    """Rows numbered from 1, and the one that leaves the menu if it has a label."""
    rows = [Item(str(position), [label]) for position, label in enumerate(labels, 1)]
    return [*rows, Item(RETURN_KEY, [leave])] if leave else rows


def menu(
    title: str, actions: Mapping[str, Action], leave: str = "exit to main menu", notes: Sequence[str] = ()
) -> Dialogue[None]:
    """A menu of labelled actions, numbered from 1."""
    view = View(title, ["SELECTION"], numbered(list(actions), leave), notes=notes)
    return run_menu(lambda: view, dict(enumerate(actions.values(), 1)))


# Questions that are new: a bad answer is asked for again, and an empty line takes the default.


def without_thousands_marks(line: str) -> str:
    """A line such as 165,000 without its commas. A page that shows large numbers so must also take them so."""
    return line.replace(",", "") if re.match(r"[1-9]\d{0,2}(,\d{3})+(?![\d,])", line) else line


def confirm(question: str, view: Viewer, unattended: str | None = None, *, default: str = "") -> Dialogue[bool]:
    """Ask until the answer is yes or no. `unattended` is what `ram replay` answers, so as to use up no 1996 key."""

    def read(line: str) -> bool:
        if (word := line.lower()) not in ("y", "yes", "n", "no"):
            raise InputError("answer Y or N")
        return word.startswith("y")

    return with_default(Prompt(f"{question} (Y/N)", view, "yes_no", unattended=unattended), read, default)


def with_default(prompt: Prompt, read: Callable[[str], T], default: str = "") -> Dialogue[T]:
    """Ask a question that shows its default. Returns what `read` makes of the whole line."""
    asked = replace(prompt, question=f"{prompt.question} [{default}]") if default else prompt
    return ask(asked, lambda line: read(line.strip() or default))


def number_within(
    question: str, view: Viewer, allowed: Range, default: float | None = None, measure: Measure = PLAIN
) -> Dialogue[float]:
    def read(line: str) -> float:
        value = default if default is not None and line == format_number(default) else parse_quantity(line, measure)
        if not allowed.holds(value):
            raise InputError(f"it must be {allowed}")
        return value

    return with_default(Prompt(question, view, "value"), read, "" if default is None else format_number(default))


def pick(title: str, labels: Sequence[str], notes: Sequence[str] = ()) -> Dialogue[int]:
    """Ask for one of these labels, and return its position. An empty line goes back, as Escape does."""
    view = View(title, ["SELECTION"], numbered(labels, "go back"), notes=notes)
    while chosen := (yield from choice(SELECTION, lambda: view)):
        if chosen in range(1, len(labels) + 1):
            return int(chosen) - 1
        yield no_such_choice(chosen)
    raise Back


def show(document: Document) -> Dialogue[None]:
    """Show a document until Enter."""
    return pause(lambda: View(document.title, document=document))
