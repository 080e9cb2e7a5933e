"""A table of subsystems in the app: read from a file or pasted, shown before it applies, and written as a template."""

from collections.abc import Sequence

from ram_tui.errors import InputError, printable
from ram_tui.files import sheet
from ram_tui.files.subsystem_columns import INPUTS, known_headings
from ram_tui.files.subsystem_table import Applied, apply_table, read_table
from ram_tui.files.table import InputTable, count_expected
from ram_tui.files.xlsx_sheets import sheet_titles
from ram_tui.menus import asking, editing, navigation
from ram_tui.menus.methods.files import ask_encoding, ask_file, ask_new_file
from ram_tui.menus.navigation import MenuRow, in_app
from ram_tui.menus.prompt import Dialogue, Message, View
from ram_tui.model.driver import run
from ram_tui.model.inputs.case import Case, differences
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.mass_statement import MarginError, pounds, weights_in_use
from ram_tui.model.results import Results
from ram_tui.notes import Note, listening
from ram_tui.reports import subsystem_template
from ram_tui.reports.document import Cell, Column, Document, Table
from ram_tui.words import TYPED, capitalised, member_words, value_words, words_of
from ram_tui.workspace import Workspace

TITLE = "TABLE OF SUBSYSTEMS"
_ABOUT = (
    "The table has a row for each subsystem, and columns such as Mass (kg), Crews or MTBM."
    " You can also paste one here, or into any menu that lists the subsystems."
)
_SHOWN_AS_WEIGHTS = ("weight", "active", "deleted_weight")


def from_file(workspace: Workspace) -> Dialogue[None]:
    path = yield from ask_file(workspace, TITLE, sheet.SUFFIXES, _ABOUT)
    titles, worksheet = sheet_titles(path), None
    if len(titles) > 1:
        worksheet = titles[(yield from asking.pick("WHICH SHEET HAS THE SUBSYSTEMS", [*map(printable, titles)]))]
    encoding = yield from ask_encoding(path)
    heard: list[Note] = []
    with listening(heard.append):
        table = read_table(path, encoding=encoding, worksheet=worksheet, encoding_flag="the question before this one")
    table.name = table.name.replace(printable(str(path)), printable(path.name), 1)
    yield from _offer(workspace, table, heard)


def from_paste(workspace: Workspace, text: str, fields: Sequence[str]) -> Dialogue[None]:
    """Offer a pasted table. Two columns without headings are the subsystems and the one input that the menu shows."""
    rows = [line.split("\t") for line in text.splitlines() if line.strip()]
    is_bare = all(len(cells) == 2 and not count_expected(cells, known_headings()) for cells in rows)
    # The menu of shares shows percentages, so bare numbers there could be those or weights.
    headings = ("subsystem", *fields) if is_bare and len(fields) == 1 and "weight_share" not in fields else ()
    heard: list[Note] = []
    with listening(heard.append):
        table = read_table(sheet.Pasted(text, headings), name="The pasted table")
    yield from _offer(workspace, table, heard)


def _offer(workspace: Workspace, table: InputTable, heard: list[Note]) -> Dialogue[None]:
    """Show what a table would change, and make that one step if the user agrees."""

    def applied(*, spread_margin: bool) -> Applied:
        with listening(heard.append):
            return apply_table(workspace.case, table, spread_margin=spread_margin)

    try:
        offered = applied(spread_margin=False)
    except MarginError as error:
        view = View(TITLE, notes=[f"{error}."])
        if not (yield from asking.confirm("Spread the margin over the subsystems", lambda: view)):
            raise InputError("The table is not applied, so nothing has changed.") from None
        offered = applied(spread_margin=True)
    notes = dict.fromkeys([*(note.text for note in heard), *map(in_app, offered.notes)])
    said = [capitalised(note.removeprefix(f"{table.name}: ")) for note in notes]
    if offered.case == workspace.case:
        yield Message(" ".join(["The case has these values already, so nothing changes.", *said]))
        return
    shown_for, preview = workspace.case, View(TITLE, document=_preview(workspace.results, offered.case, said))
    if not (yield from asking.confirm("Apply these changes", lambda: preview)):
        yield Message("The table is not applied, so nothing has changed.")
    elif workspace.case != shown_for:
        yield Message("The case has changed since that preview. Here is what the table does to it now.", "warning")
        yield from _offer(workspace, table, heard)
    elif (yield from editing.apply(workspace, "the table of subsystems", lambda: offered.case)):
        weight = pounds(workspace.results["dry_weight"])
        yield Message(f"The table is applied, and the dry weight is {weight}. One undo takes it back.")


def _preview(before: Results, case: Case, notes: Sequence[str]) -> Document:
    """The dry weight, the notes, and each value that changes."""
    old, new = weights_in_use(before.case), weights_in_use(case)
    rows: list[list[Cell]] = [
        [member_words(key), "weight (lb)", *(round(it[key], 1) if key in it else "deleted" for it in (old, new))]
        for key in SUBSYSTEMS.keys
        if old.get(key) != new.get(key)
    ]
    for name, *values in differences(before.case, case):
        stem, _, key = name.partition(".")
        if stem in INPUTS and stem not in _SHOWN_AS_WEIGHTS:
            shown = ["computed" if value is None else value_words(stem, value, 4) for value in values]
            rows.append([member_words(key), words_of(stem), *shown])
    was, now = pounds(before["dry_weight"]), pounds(run(case)["dry_weight"])
    opening = f"The dry weight stays {now}." if was == now else f"The dry weight goes from {was} to {now}."
    if case["mode"] != before.case["mode"]:
        opening += " The case changes to the weight-driven mode."
    columns = [Column("Subsystem"), Column("Input"), Column("Now", digits=TYPED), Column("New", digits=TYPED)]
    return Document("", ["\n".join([opening, *notes]), Table("", columns, rows)])


def save_template(workspace: Workspace) -> Dialogue[None]:
    path = yield from ask_new_file(workspace, TITLE, subsystem_template.SUFFIXES, "subsystems.csv")
    subsystem_template.write_template(path, workspace.case)
    yield Message(f"Saved as {printable(path.name)}. Fill it in, and read it here.")


ROWS = (
    MenuRow("READ A MASS STATEMENT OR SUBSYSTEM TABLE", from_file, "import weights csv xlsx excel sheet"),
    MenuRow("WRITE THE SUBSYSTEM TABLE AS A TEMPLATE", save_template, "export save mass statement csv xlsx"),
)


def menu(workspace: Workspace) -> Dialogue[None]:
    rows = asking.numbered([row.label for row in ROWS], "go back")
    view = View(TITLE, ["SELECTION"], rows, notes=[_ABOUT], subsystem_fields=())
    return asking.run_menu(lambda: view, navigation.actions(workspace, ROWS))
