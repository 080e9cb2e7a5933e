"""The menu of the companion methods."""

from functools import partial
from importlib import import_module

from ram_tui.menus import asking
from ram_tui.menus.methods import applying
from ram_tui.menus.prompt import Dialogue, Task
from ram_tui.workspace import Workspace

_METHODS = {
    "REPAIR TIMES: percentiles, and the chance of being ready": "repair_times",
    "MTTR: manhours from a list of replaceable items": "mttr",
    "NAVY BASELINE: an MTBM from Navy aircraft": "navy",
    "VALIDATION: RAM beside the records of real aircraft and rockets": "validate",
}


def menu(workspace: Workspace) -> Dialogue[None]:
    actions: dict[str, asking.Action] = {label: partial(_open, workspace, name) for label, name in _METHODS.items()}
    actions["APPLIED ESTIMATES: see or release them"] = partial(applying.review, workspace)
    note = "Each method shows its estimate beside RAM's own. The case changes only if you then apply it."
    return asking.menu("COMPANION METHODS", actions, notes=[note])


def _open(workspace: Workspace, name: str) -> Dialogue[None]:
    """Import and run one method's menu. SciPy, which repair times need, takes seconds to import."""
    method = yield Task("Loading the method", lambda _: import_module(f"{__name__}.{name}"))
    yield from method.menu(workspace)
