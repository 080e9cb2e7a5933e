"""Mode 0's weight distribution: each subsystem's share of the dry weight."""

from dataclasses import replace
from functools import partial

from ram_tui.files.values import format_number
from ram_tui.menus import asking, editing, tables
from ram_tui.menus.prompt import Dialogue, Message, View
from ram_tui.menus.tables import Table
from ram_tui.model.equations.weights import chosen_share
from ram_tui.model.inputs.units import PERCENT
from ram_tui.model.inputs.wbs import AVIONICS, SUBSYSTEMS
from ram_tui.model.results import Results, evaluation_of
from ram_tui.workspace import Workspace

_DISTRIBUTIONS = {
    "large": ("LARGE VEHICLE DISTR", "DISTR BASED ON LARGE VEHICLE WGTS"),
    "shuttle": ("SHUTTLE WGT DISTR", "DISTR BASED ON SHUTTLE WEIGHTS"),
    "small": ("SMALL VEHICLE DISTR", "DISTR BASED ON SMALL VEHICLE WGTS"),
    "aircraft": ("AIRCRAFT WGT DISTR", "DISTR BASED ON AIRCRAFT WGTS"),
}
_TOLERANCE = 0.1
"""Percentage points by which the shares may miss 100."""


def _total_percent(results: Results) -> float:
    return sum(100 * share for share in results["weight_share"].tolist())


def _is_merged(results: Results, key: str) -> bool:
    return bool(results.case["aggregate_avionics"]) and key in AVIONICS[1:]


_TABLE = Table(
    "WEIGHT PERCENTAGES",
    ["PCT OF TOT DRY WGT"],
    ["weight_share"],
    cells=lambda results, key: [round(1000 * results[f"weight_share.{key}"]) / 10],
    listed=lambda results, key: not _is_merged(results, key),
    total=lambda results: ["TOT=", _total_percent(results)],
)


def menu(workspace: Workspace) -> Dialogue[None]:
    caption = yield from _choose_distribution(workspace)
    table = replace(
        _TABLE, notes=["PRECONCEPTUAL MODE ONLY", caption, "Type percentages here. Files hold them as fractions."]
    )
    while True:
        yield from tables.browse(workspace, table, partial(_change_share, workspace))
        total = _total_percent(workspace.results)
        if 100 - _TOLERANCE <= total <= 100 + _TOLERANCE:
            return
        yield Message(f"The shares sum to {format_number(total)}%.", "error")
        yield from asking.pause(tables.viewer(workspace, table, 1), "PERCENTS MUST SUM TO 100")


def _choose_distribution(workspace: Workspace) -> Dialogue[str]:
    rows = asking.numbered([label for label, _ in _DISTRIBUTIONS.values()], "MAINTAIN CURRENT DISTRIBUTION")
    view = View("SELECT WEIGHT DISTRIBUTION", ["SELECTION"], rows)
    while chosen := (yield from asking.choice("SELECT DISTRIBUTION .... ", lambda: view)):
        if chosen in range(1, len(_DISTRIBUTIONS) + 1):
            option = list(_DISTRIBUTIONS)[int(chosen) - 1]
            if (yield from editing.change(workspace, {"weight_distribution": option})):
                return _DISTRIBUTIONS[option][1]
        else:
            yield asking.no_such_choice(chosen)
        if 0 < chosen <= len(_DISTRIBUTIONS):
            break
    return "CURRENT DISTRIBUTION"


def _change_share(workspace: Workspace, chosen: float, view: asking.Viewer) -> Dialogue[None]:
    question = "ENTER NEW PERCENT"
    if not (key := (yield from tables.subsystem(chosen, question, view))):
        return
    percent = yield from asking.number(question, view, f"weight_share.{key}", measure=PERCENT)
    if not 0 <= percent <= 100:
        yield Message(f"A percentage must be from 0 to 100, not {percent:.12g}. The old value stays.", "error")
    elif _is_merged(workspace.results, key):
        yield Message("Avionics are aggregated: change the share of subsystem 19. The old value stays.", "error")
    else:
        yield from editing.change(workspace, _shares(workspace.results, key, percent / 100))


def _shares(results: Results, key: str, share: float) -> dict[str, float]:
    """The shares to set for a typed one.

    The share of aggregated avionics is spread over all six as before, so that they can be taken apart again.
    """
    before = results[f"weight_share.{key}"]
    if not (results.case["aggregate_avionics"] and key in AVIONICS and before > 0):
        return {f"weight_share.{key}": share}
    each = evaluation_of(results)(chosen_share)
    return {f"weight_share.{part}": share * float(each[SUBSYSTEMS.index[part]]) / before for part in AVIONICS}
