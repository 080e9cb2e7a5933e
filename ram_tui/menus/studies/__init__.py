"""The trade studies: each is a form to fill in and run."""

from weakref import WeakKeyDictionary

from ram_tui.catalog import STUDIES
from ram_tui.menus import navigation
from ram_tui.menus.navigation import MenuRow
from ram_tui.menus.prompt import Dialogue
from ram_tui.menus.studies import trade
from ram_tui.menus.studies.form import Form
from ram_tui.menus.studies.own_forms import CrewsForm, EstimateForm, SimulationForm
from ram_tui.menus.studies.varying import DistributionsForm, SolveForm, SweepForm, UncertaintyForm
from ram_tui.studies.declaration import declaration
from ram_tui.workspace import Workspace

_OWN_FORMS: dict[str, type[Form]] = {
    "sweep": SweepForm,
    "uncertainty": UncertaintyForm,
    "sobol": DistributionsForm,
    "crews": CrewsForm,
    "solve": SolveForm,
    "estimate": EstimateForm,
    "simulate": SimulationForm,
}
"""The studies whose form is more than a row for each option."""
_FILLED_IN: WeakKeyDictionary[Workspace, dict[str, Form]] = WeakKeyDictionary()
"""What was typed into a form is still there on the next visit."""


def form_of(workspace: Workspace, name: str) -> Form:
    forms = _FILLED_IN.setdefault(workspace, {})
    if name not in forms:
        forms[name] = _OWN_FORMS.get(name, Form)(declaration(name))
    return forms[name]


def _row(name: str) -> MenuRow:
    study = declaration(name)
    return MenuRow(
        study.title, lambda workspace: form_of(workspace, name).open(workspace), f"study {name} {study.words}"
    )


ROWS = [*map(_row, STUDIES), trade.ROW]


def menu(workspace: Workspace) -> Dialogue[None]:
    note = "A study leaves the open case as it is, until you apply an answer."
    return navigation.menu(workspace, "TRADE STUDIES", ROWS, notes=[note])
