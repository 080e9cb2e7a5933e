"""The tree of menus. Each row is declared once, and the menu, the palette and the advice in messages all read it."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from importlib import import_module
from typing import NamedTuple

from ram_tui.caveats import Caveat
from ram_tui.menus import asking
from ram_tui.menus.prompt import Dialogue
from ram_tui.workspace import Workspace


class MenuRow(NamedTuple):
    """A row of a menu. The palette runs its action too, without opening the menus above it."""

    label: str
    action: Callable[[Workspace], Dialogue[object]]
    words: str = ""
    """Other words that the palette finds it by."""
    rows: Sequence["MenuRow"] = ()
    """The rows of the menu that it opens."""
    remedies: tuple[str, ...] = ()
    """The inputs that it changes and the jobs that it does, by the names that warnings and `path_to` use."""
    palette_label: str = ""
    """Its name in the palette, if the label means little outside its menu."""
    key: str = ""
    """What leads to it, if that is not its number in the list."""
    module: str = ""
    """See `on_demand`."""


def on_demand(label: str, module: str, words: str = "", remedies: tuple[str, ...] = ()) -> MenuRow:
    """A row whose module is slow to import. That module has a function `menu`, and lists its rows as `ROWS`."""
    return MenuRow(
        label, lambda workspace: import_module(module).menu(workspace), words, remedies=remedies, module=module
    )


def actions(workspace: Workspace, rows: Sequence[MenuRow]) -> dict[int, asking.Action]:
    """The action of each row by its number, for a menu that draws its own view."""
    return {number: partial(row.action, workspace) for number, row in enumerate(rows, 1)}


def menu(
    workspace: Workspace,
    title: str,
    rows: Sequence[MenuRow],
    leave: str = "exit to main menu",
    notes: Sequence[str] = (),
) -> Dialogue[None]:
    """Run a menu of these rows, numbered from 1."""
    return asking.menu(title, {row.label: partial(row.action, workspace) for row in rows}, leave, notes)


class Place(NamedTuple):
    """A row, and the keys that lead to it from the main menu."""

    keys: tuple[str, ...]
    row: MenuRow

    @property
    def path(self) -> str:
        return ", ".join(self.keys)


def places(rows: Sequence[MenuRow], above: tuple[str, ...] = (), *, load: bool = True) -> Iterator[Place]:
    """These rows, each followed by those under it. Without `load`, no module is imported to find its rows."""
    for number, row in enumerate(rows, 1):
        keys = (*above, row.key or str(number))
        yield Place(keys, row)
        under = import_module(row.module).ROWS if row.module and load else row.rows
        yield from places(under, keys, load=load)


@cache
def paths() -> dict[str, str]:
    """The keys that lead from the main menu to each remedy, such as "2, 9" for units_required."""
    main = import_module("ram_tui.menus.main")  # It imports the menus that ask this, so they cannot import it.
    return {remedy: place.path for place in places(main.ROWS, load=False) for remedy in place.row.remedies}


def path_to(remedy: str) -> str:
    return paths()[remedy]


def in_app(warning: str) -> str:
    """Any warning as the app words it, with the menu path to each remedy. Notes on files are plain strings."""
    return warning.in_app(paths()) if isinstance(warning, Caveat) else warning
