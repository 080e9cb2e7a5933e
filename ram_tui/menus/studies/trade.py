"""The form of a trade: the open case beside what-ifs, other vehicles, and itself as it was saved."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any
from weakref import WeakKeyDictionary

from ram_tui.errors import InputError
from ram_tui.files import store
from ram_tui.files.text import find, printable
from ram_tui.menus import asking, filing, rates
from ram_tui.menus.navigation import MenuRow, path_to
from ram_tui.menus.prompt import Back, Dialogue, Message, Prompt, View
from ram_tui.menus.studies import questions
from ram_tui.menus.studies.form import NONE, Form, Row
from ram_tui.menus.studies.own_forms import estimate_writers
from ram_tui.menus.studies.questions import QUESTIONS, FlightsForm, Question
from ram_tui.menus.studies.results import results_menu, write_file
from ram_tui.menus.studies.varying import choose_input
from ram_tui.model.equations.cost import has_rates
from ram_tui.model.inputs.case import Case
from ram_tui.model.inputs.fields import COST_RATES, lookup
from ram_tui.model.operations import prepare
from ram_tui.reports.text_layout import shorten
from ram_tui.studies.brief.page import check_fit
from ram_tui.studies.declaration import declaration
from ram_tui.studies.engine.runner import Runner
from ram_tui.studies.engine.study import Study
from ram_tui.studies.estimate.concepts import Concept, estimate_all, parse_what_if, with_what_ifs
from ram_tui.studies.estimate.trade import Trade
from ram_tui.words import listed
from ram_tui.workspace import Workspace

TITLE = "TRADE: CONCEPTS AND WHAT-IFS SIDE BY SIDE"
_SUMMARY = "Set the open case beside what-ifs and other vehicles, with a range on each difference."
_HOW_TO_TYPE = [
    "Type one or more of NAME=VALUE, with blanks between them. Text before a colon is the label. For example:",
    "Lighter, more often: dry_weight=150000 missions_per_year=20",
    "Better wing: mtbm_factor.wing_group=2 manhours_factor.wing_group=0.8",
]
_LONGEST_ROW = 120


class TradeForm(Form):
    """After its own rows, it has one for each file and each what-if."""

    def __init__(self) -> None:
        super().__init__(replace(declaration("estimate"), title=TITLE, summary=_SUMMARY))
        self.files: list[Path] = []
        self.what_ifs: list[str] = []
        self.against_saved = False
        self.flights = FlightsForm()

    def rows(self, workspace: Workspace) -> list[Row]:
        rows: list[Row] = [
            ("ADD A WHAT-IF", "", partial(self._choose_what_if, workspace)),
            ("ADD ANOTHER VEHICLE'S FILE", "", partial(self._edit_file, workspace, len(self.files))),
            ("Against the case as saved", "yes" if self.against_saved else "no", partial(self._switch, workspace)),
            ("Cost rates of the open case", rates.how_many_set(workspace.case), partial(rates.menu, workspace)),
            *super().rows(workspace),
        ]
        for at, path in enumerate(self.files):
            label = "File, now the open case" if _is_open(workspace, path) else "File"
            rows.append((label, shorten(printable(path.name), _LONGEST_ROW), partial(self._edit_file, workspace, at)))
        for at, text in enumerate(self.what_ifs):
            rows.append(("What-if", shorten(printable(text), _LONGEST_ROW), partial(self.type_what_if, workspace, at)))
        return rows

    def _switch(self, workspace: Workspace) -> Dialogue[None]:
        if not self.against_saved:
            _require_saved(workspace)
            yield Message("The saved case is the baseline, and your changes since then are a what-if on it.")
        self.against_saved = not self.against_saved

    def _edit_file(self, workspace: Workspace, at: int) -> Dialogue[None]:
        """Add a file or, if there is one at this position, change or remove it."""
        notes = ["Type a name or a path, or press Tab to pick one. It is read again for each run."]
        notes += [f"This row has {printable(str(path))}. Type {NONE} to remove it." for path in self.files[at : at + 1]]

        def read(line: str) -> list[Path]:
            if not line.strip():
                raise Back
            if line.strip().lower() == NONE:
                return []
            path = find(filing.typed_path(workspace, line), store.SUFFIXES).resolve()
            if _is_open(workspace, path):
                raise InputError("that is the open case. To compare it with its file, go back and choose row 4")
            if path in self.files[:at] + self.files[at + 1 :]:
                raise InputError(f"{printable(path.name)} is in the trade already")
            prepare(store.read_case(path).case)
            return [path]

        view = partial(filing.listing, workspace, "ANOTHER VEHICLE FOR THE TRADE", store.SUFFIXES, *notes)
        self.files[at : at + 1] = yield from asking.ask(Prompt("File", view, "text", suffixes=store.SUFFIXES), read)

    def _choose_what_if(self, workspace: Workspace) -> Dialogue[None]:
        note = "A what-if changes the open vehicle for this trade only."
        chosen = yield from asking.pick("ADD A WHAT-IF", [label for label, _, _ in _WAYS_TO_ASK], [note])
        yield from _WAYS_TO_ASK[chosen][1](self, workspace)

    def type_what_if(self, workspace: Workspace, at: int | None = None) -> Dialogue[None]:
        """Add a what-if that is typed on one line, or change or remove the one at a position."""
        at = len(self.what_ifs) if at is None else at
        notes = [f"It is now: {printable(text)}" for text in self.what_ifs[at : at + 1]]
        notes += [f"Enter keeps it, and {NONE} removes it."] if notes else []

        def read(line: str) -> list[str]:
            if not line.strip():
                raise Back
            if line.strip().lower() == NONE:
                return []
            _check(workspace, line)
            return [line.strip()]

        prompt = Prompt("What-if", lambda: View("TYPE A WHAT-IF", notes=[*_HOW_TO_TYPE, *notes]), "text")
        self.what_ifs[at : at + 1] = yield from asking.ask(prompt, read)

    def pick_what_if(self, workspace: Workspace) -> Dialogue[None]:
        name = yield from choose_input(workspace)
        yield from self.ask_question(workspace, Question("", {name: lookup(name)[0].help}))

    def ask_question(self, workspace: Workspace, question: Question) -> Dialogue[None]:
        text = yield from questions.ask(workspace, question, partial(_check, workspace))
        if text not in self.what_ifs:
            self.what_ifs.append(text)
        yield Message("The what-if is in the trade. Row 1 runs it.")

    def open_flights(self, workspace: Workspace) -> Dialogue[None]:
        return self.flights.open(workspace)

    def _concepts(self, workspace: Workspace) -> list[Concept]:
        """The open case, the files and the what-ifs, with the case as it was saved before them if that is wanted."""
        case, name = workspace.case, workspace.name
        loaded = [store.read_case(path) for path in self.files if not _is_open(workspace, path)]
        if not (loaded or self.what_ifs or self.against_saved):
            raise InputError("There is nothing to compare yet. Add a what-if or a file, or choose row 4.")
        as_saved, others = f"{name} as saved", [(it.path.stem, it.case) for it in loaded]
        if self.against_saved:
            _require_saved(workspace)
            others.append((as_saved, workspace.saved))
        notes = []
        if has_rates(case) and (unpriced := [other for other, vehicle in others if not has_rates(vehicle)]):
            notes.append(f"Its rates of cost also stand for the concepts that have none: {listed(unpriced)}.")
        if self.against_saved and self.what_ifs and workspace.unsaved:
            notes.append("Its changes since it was saved are a part of each what-if, too.")
        files = [_vehicle(it.path.stem, _with_rates(it.case, case), it.notes) for it in loaded]
        concepts = with_what_ifs([_vehicle(name, case, notes), *files], case, [*map(parse_what_if, self.what_ifs)])
        if not self.against_saved:
            return concepts
        # Settings mark a concept as a what-if, so the open case takes the same draws as the saved one.
        now = concepts[0]._replace(name=f"{name} now", settings={})
        return with_what_ifs([_vehicle(as_saved, _with_rates(workspace.saved, case)), now, *concepts[1:]], case, [])

    def work(self, workspace: Workspace) -> Callable[..., Any]:
        concepts, seed = self._concepts(workspace), self.arguments(workspace)["seed"]
        return lambda executor, progress: estimate_all(concepts, seed, Runner(executor, progress))

    def finish(self, workspace: Workspace, study: Study) -> Dialogue[None]:
        assert isinstance(study, Trade)
        writers = estimate_writers(study, workspace.name)

        def write_the_page() -> Dialogue[None]:
            check_fit(len(study.concepts))
            view = partial(filing.listing, workspace, "PAGES", (".html",))
            yield from write_file(filing.path_for(workspace, "-trade.html"), writers[".html"], view)

        last = {"WRITE THE TRADE: ONE PAGE FOR A DESIGN REVIEW": write_the_page}
        return results_menu(workspace, study, self.title, writers, last=last)


def _is_open(workspace: Workspace, path: Path) -> bool:
    return workspace.owns(path) and path.stem.casefold() == workspace.name.casefold()


def _require_saved(workspace: Workspace) -> None:
    if workspace.saved == Case() and not workspace.owns(filing.path_for(workspace, ".toml")):
        raise InputError(f"The open case has not been saved yet. Main menu {path_to('save_toml')} saves it.")


def _check(workspace: Workspace, text: str) -> None:
    """Refuse a what-if that cannot be read, or that leaves the open case without results."""
    case = workspace.case
    with_what_ifs([_vehicle(workspace.name, case)], case, [parse_what_if(text)])


def _with_rates(case: Case, open_case: Case) -> Case:
    """A vehicle that has no rates of cost takes those of the open case, so that the two costs can be compared."""
    stems = [] if has_rates(case) else [field.name for field in COST_RATES]
    return case.replace({it: rate for it, rate in open_case.changes().items() if it.partition(".")[0] in stems})


def _vehicle(name: str, case: Case, notes: Sequence[str] = ()) -> Concept:
    return Concept(name, prepare(case).after(notes))


_Step = Callable[[TradeForm, Workspace], Dialogue[None]]
_WAYS_TO_ASK: list[tuple[str, _Step, str]] = [
    ("TYPE INPUTS AND THEIR VALUES", TradeForm.type_what_if, ""),
    ("CHOOSE AN INPUT FROM A LIST", TradeForm.pick_what_if, ""),
    *((it.label.upper(), partial(TradeForm.ask_question, question=it), it.words) for it in QUESTIONS),
    ("HOW OFTEN CAN SO MANY PEOPLE FLY IT", TradeForm.open_flights, "how many flights can 300 people make? most staff"),
]
"""The label of each row of the menu that adds a what-if, what it does, and the palette's other words for it."""
_FILLED_IN: WeakKeyDictionary[Workspace, TradeForm] = WeakKeyDictionary()


def _open(workspace: Workspace, first: _Step | None = None) -> Dialogue[None]:
    """Open the form as it was left. The palette can ask for one of its steps first."""
    if workspace not in _FILLED_IN:
        _FILLED_IN[workspace] = TradeForm()
    form = _FILLED_IN[workspace]
    if first:
        yield from first(form, workspace)
    if first is not TradeForm.open_flights:
        yield from form.open(workspace)


ROW = MenuRow(
    TITLE,
    _open,
    "study compare comparison vehicles designs versus alternatives as saved",
    rows=[
        MenuRow(
            "WHAT IF: ADD ONE TO THE TRADE",
            partial(_open, first=TradeForm._choose_what_if),
            "what-if whatif",
            rows=[
                MenuRow(label, partial(_open, first=step), f"what-if {words}") for label, step, words in _WAYS_TO_ASK
            ],
            key="2",
        )
    ],
)
