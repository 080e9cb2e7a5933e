"""The review menu: the errata, the warnings, comparisons and the workbook for a design review."""

import os
from collections.abc import Mapping
from functools import partial

from ram_tui.files import store
from ram_tui.files.text import find
from ram_tui.menus import asking, editing, filing, navigation, operations, result_files
from ram_tui.menus.navigation import MenuRow
from ram_tui.menus.prompt import Dialogue, Item, Message, Prompt, Task, View
from ram_tui.model.driver import run
from ram_tui.model.inputs.basis import BASES
from ram_tui.model.results import Results
from ram_tui.reports.legacy import basis
from ram_tui.review import errata
from ram_tui.review.compare import compare
from ram_tui.review.errata_entries import ENTRIES, has_switch, title
from ram_tui.review.readings import readings_document
from ram_tui.review.warnings import warnings_document
from ram_tui.review.workbook import write_workbook
from ram_tui.workspace import Workspace

REFIT, STAFFING, TEAM, CORRECT_ALL, CORRECT_NONE = 90, 91, 92, 99, 999
_OPEN = "this case"
_SWITCHES = {number: name for number, name in enumerate(ENTRIES, 1) if has_switch(name)}
_EFFECT_WIDTH = 26
"""Room is kept for the effects, so that the rows do not move when they come."""


def _switches(results: Results, effects: dict[Results, dict[str, str]]) -> View:
    """The menu of corrections. Their effects take a run of the model each, so they are drawn last."""

    def complete() -> None:
        if results not in effects:
            found = {name: errata.effect(results, name).words(1) for name in _SWITCHES.values()}
            effects.clear()
            effects[results] = found

    known = effects.get(results, {})
    case = results.case
    rows = [
        Item(str(REFIT), ["The refit, with every correction", "", "on" if case["refit"] else "off"], ["refit"]),
        Item(str(STAFFING), ["Staffing: one crew, or by workload", "", case["staffing"]], ["staffing"]),
        Item(str(TEAM), ["Staffing by one team", "", "on" if case["staffing"] == "team" else "off"]),
    ]
    rows += [
        Item(
            str(number),
            [title(name), known.get(name, "…").ljust(_EFFECT_WIDTH), errata.state(results.case, name)],
            [f"corrected.{name}"],
        )
        for number, name in _SWITCHES.items()
    ]
    rows += [Item(str(CORRECT_ALL), ["correct them all"]), Item(str(CORRECT_NONE), ["compute as listed"])]
    notes = [
        f"Type a row's number to switch it. {CORRECT_ALL} turns every correction on, and {CORRECT_NONE} turns them off."
        " Each effect is that of one correction alone."
    ]
    if errata.released(results):
        notes.append("Frozen tables hide some effects. The compute menu releases them.")
    items = [*rows, *asking.numbered([], "go back")]
    return View(
        "SWITCH CORRECTIONS", ["ERRATUM", "EFFECT", "STATE"], items, notes=notes, complete=None if known else complete
    )


def _set(workspace: Workspace, changes: Mapping[str, object]) -> Dialogue[None]:
    if (yield from editing.apply(workspace, next(iter(changes)), partial(workspace.case.replace, changes))):
        yield Message(basis(workspace.case))


def _toggle(workspace: Workspace, name: str) -> Dialogue[None]:
    return _set(workspace, {name: not workspace.case[name]})


def _toggle_workload(workspace: Workspace) -> Dialogue[None]:
    return _set(workspace, {"staffing": "workload" if workspace.case["staffing"] == "assigned" else "assigned"})


def _toggle_team(workspace: Workspace) -> Dialogue[None]:
    return _set(workspace, {"staffing": "assigned" if workspace.case["staffing"] == "team" else "team"})


def switch(workspace: Workspace) -> Dialogue[None]:
    actions: dict[int, asking.Action] = {
        number: partial(_toggle, workspace, f"corrected.{name}") for number, name in _SWITCHES.items()
    }
    actions |= {
        REFIT: partial(_toggle, workspace, "refit"),
        STAFFING: partial(_toggle_workload, workspace),
        TEAM: partial(_toggle_team, workspace),
        CORRECT_ALL: partial(_set, workspace, BASES["corrected"]),
        CORRECT_NONE: partial(_set, workspace, BASES["as listed"]),
    }
    effects: dict[Results, dict[str, str]] = {}
    return asking.run_menu(lambda: _switches(workspace.results, effects), actions)


def _read(workspace: Workspace, name: str) -> Dialogue[None]:
    return asking.show(errata.entry_document(workspace.results, name))


def read_errata(workspace: Workspace) -> Dialogue[None]:
    return asking.menu("ERRATA", {title(name): partial(_read, workspace, name) for name in ENTRIES}, "go back")


def side_by_side(workspace: Workspace) -> Dialogue[None]:
    return asking.show(errata.side_by_side(workspace.results))


def warnings(workspace: Workspace) -> Dialogue[None]:
    return asking.show(warnings_document(workspace.results))


def compare_with_file(workspace: Workspace) -> Dialogue[None]:
    note = "Type a name or a path. The open case stays as it is. An empty line goes back."
    view = partial(filing.listing, workspace, "COMPARE WITH A FILE", store.SUFFIXES, note)

    def read(line: str) -> store.Loaded | None:
        name = line.strip().strip('"')
        return store.read_case(find(filing.typed_path(workspace, line), store.SUFFIXES)) if name else None

    if loaded := (yield from asking.ask(Prompt("ENTER FILE NAME", view, "text", suffixes=store.SUFFIXES), read)):
        for remark in loaded.notes:
            yield Message(remark, "warning")
        name = loaded.path.name if loaded.path.name != _OPEN else "the file"
        yield from asking.show(compare({name: run(loaded.case), _OPEN: workspace.results}))


def compare_with_saved(workspace: Workspace) -> Dialogue[None]:
    if not workspace.unsaved:
        yield Message("Nothing has changed since the case was opened or saved.")
        return
    yield from asking.show(compare({"as saved": run(workspace.saved), _OPEN: workspace.results}))


def save_workbook(workspace: Workspace) -> Dialogue[None]:
    path, results, name = filing.path_for(workspace, ".xlsx"), workspace.results, workspace.name
    view = partial(filing.listing, workspace, "WORKBOOKS", (".xlsx",), f"THE WORKBOOK WILL BE SAVED AS {path.name}")
    # A workbook may hold a reviewer's notes, so even this case's own is not replaced unasked.
    if os.path.exists(path) and not (yield from asking.confirm(f"{path.name} exists. Overwrite it", view)):
        yield filing.nothing_written()
        return
    yield Task(f"Writing {path.name}", lambda _: write_workbook(path, results, name))
    yield Message(f"Saved as {path.name}.")


def readings(workspace: Workspace) -> Dialogue[None]:
    results = workspace.results
    yield from asking.show((yield Task("Trying the other readings", lambda _: readings_document(results))))


ROWS = (
    MenuRow(
        "SWITCH CORRECTIONS ON OR OFF",
        switch,
        "basis refit staffing team corrected as listed",
        remedies=("corrected", "refit", "staffing"),
    ),
    MenuRow("READ THE ERRATA", read_errata, "slips bugs mistakes"),
    MenuRow("AS LISTED AND CORRECTED, SIDE BY SIDE", side_by_side, "compare basis errata"),
    MenuRow("WARNINGS IN DETAIL", warnings, "doubts extrapolation caveats", remedies=("warnings",)),
    MenuRow("COMPARE WITH A FILE", compare_with_file, "difference comparison baseline"),
    MenuRow("COMPARE WITH THE CASE AS SAVED", compare_with_saved, "difference comparison changes"),
    MenuRow("WRITE THE REVIEW WORKBOOK", save_workbook, "export save excel xlsx spreadsheet"),
    MenuRow("DOUBTFUL READINGS OF THE LISTING", readings, "scan transcription"),
    MenuRow(operations.TITLE, operations.menu, "staffing size growth schedule", operations.ROWS),
    MenuRow(
        "LOOK AT A .PAR OR .CST FILE",
        result_files.choose,
        "open view plot recorded records parametric sweep costing",
        palette_label=".PAR OR .CST FILE: LOOK AT IT",
    ),
)


def menu(workspace: Workspace) -> Dialogue[None]:
    return navigation.menu(workspace, "REVIEW", ROWS)
