"""What a page of a 1996 report is made of.

A picture is one line of the 1996 layout. In it, `<30>` moves to column 30, `{name}` is a number of the model, `{@key}`
a subsystem's name and `{$word}` a text such as the vehicle's name. In the picture of a row, each `#` takes the next
cell, starting with the label, and `~` skips one. The screen and the .ASC file each have a picture where they differ.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import Literal, NamedTuple

from ram_tui.model.results import Results
from ram_tui.reports.document import Column

Medium = Literal["screen", "asc"]
Condition = Callable[[Results], bool]


def always(results: Results) -> bool:
    return True


class Lines(NamedTuple):
    """Headings and blank lines of the 1996 layout. A document has its own."""

    screen: Sequence[str]
    asc: Sequence[str]
    when: Condition = always
    repeated: bool = True
    """Whether they head the second screen of a page as well."""


def both(*pictures: str, when: Condition = always) -> Lines:
    return Lines(pictures, pictures, when)


def on_screen(*pictures: str, when: Condition = always) -> Lines:
    return Lines(pictures, (), when)


def in_asc(*pictures: str, when: Condition = always) -> Lines:
    return Lines((), pictures, when)


class Row(NamedTuple):
    label: str
    cells: Sequence[str | None]
    """The name of the number in each column, or `@key` for a subsystem's name."""
    screen: str | None = None
    asc: str | None = None
    when: Condition = always
    place: Literal["body", "totals"] | None = "body"
    """Where it stands in the document's table, if it does."""


def row(label: str, cells: str, picture: str | None = None, asc: str | None = None, when: Condition = always) -> Row:
    """A row of a report, from its cells as one text.

    Blanks separate the cells, and `-` is an empty one. Without a picture, only the document has the row.
    """
    return Row(label, [None if cell == "-" else cell for cell in cells.split()], picture, asc or picture, when)


def total(label: str, cells: str, picture: str | None = None, asc: str | None = None) -> Row:
    return row(label, cells, picture, asc)._replace(place="totals")


Variation = Callable[[Row, str, Results], Iterable[Row]]
"""Given a subsystem's usual row and its key: the rows that it really has."""


class Subsystems(NamedTuple):
    """A row for each subsystem that is not deleted. It splits the page into two screens."""

    cells: str
    """The names of the columns' quantities, separated by blanks."""
    picture: str
    rollup: str | None = None
    """The picture of the avionics roll-up, whose numbers are the first columns' `rollup_` quantities."""
    rollup_asc: str | None = None
    rollup_columns: int | None = None
    pause: Sequence[str] = ("ENTER RETURN..",)
    """The end of the first screen: blank lines, then the question."""
    variation: Variation | None = None
    when: Condition = always


class Note(NamedTuple):
    """A sentence under the document's table."""

    text: str
    when: Condition = always


Part = Lines | Row | Subsystems | Note


class Section(NamedTuple):
    """One table of a document, with everything that the 1996 layout prints for it."""

    title: str
    columns: Sequence[Column]
    """The first holds the labels. A section without columns is no part of the document."""
    parts: Sequence[Part]


WBS = Column("WBS")
MISSION = " - at mission nbr.{growth_mission}"
STAMP = "<1>VEHICLE IS {$vehicle}<35>DATE: {$date}<60>TIME: {$time}"
FIRST_STAMP = Lines([STAMP], [STAMP, ""], repeated=False)
USER_HEADING = in_asc("<5>{$title}", "", "<5>{$comment}", "", "")
FORM_FEED = in_asc("\f")
FORM_FEED_LINE = in_asc("\f<1>")
