"""The trade studies: each is a form to fill in and run."""

from functools import partial
from weakref import WeakKeyDictionary

from ram_tui.menus import asking
from ram_tui.menus.prompt import Dialogue
from ram_tui.menus.studies.estimate import EstimateForm
from ram_tui.menus.studies.form import Form
from ram_tui.menus.studies.sampling import SobolForm, SweepForm, TornadoForm, UncertaintyForm
from ram_tui.menus.studies.simulation import SimulationForm
from ram_tui.menus.studies.solving import AllocationForm, CrewsForm, SolveForm
from ram_tui.studies.catalog import STUDIES, Entry
from ram_tui.workspace import Workspace

_KINDS = (
    SweepForm,
    UncertaintyForm,
    TornadoForm,
    SobolForm,
    CrewsForm,
    AllocationForm,
    SolveForm,
    EstimateForm,
    SimulationForm,
)
_FILLED_IN: WeakKeyDictionary[Workspace, list[Form]] = WeakKeyDictionary()
"""What was typed into a form is still there on the next visit."""


def form_of(workspace: Workspace, entry: Entry) -> Form:
    forms = _FILLED_IN.setdefault(workspace, [kind() for kind in _KINDS])
    return next(form for form in forms if form.entry is entry)


def menu(workspace: Workspace) -> Dialogue[None]:
    actions = {entry.title: partial(form_of(workspace, entry).open, workspace) for entry in STUDIES}
    return asking.menu(
        "TRADE STUDIES", actions, notes=["A study leaves the open case as it is, until you apply an answer."]
    )
