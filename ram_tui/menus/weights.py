"""Subsystem weights, the weight factor and the baseline, and in mode 0 each subsystem's share of the dry weight."""

from dataclasses import replace
from functools import partial

from ram_tui.files.values import format_number
from ram_tui.menus import asking, editing, tables
from ram_tui.menus.prompt import Dialogue, Message, View
from ram_tui.menus.tables import Table
from ram_tui.model.equations.weights import chosen_share
from ram_tui.model.inputs.case import Case
from ram_tui.model.inputs.units import FRACTION, PERCENT
from ram_tui.model.inputs.wbs import AVIONICS, SUBSYSTEMS
from ram_tui.model.results import Results, evaluation_of
from ram_tui.reports.document import Cell
from ram_tui.workspace import Workspace


def _has_baseline(case: Case) -> bool:
    return bool(editing.mark(case, "baseline_weight"))


def _cells(results: Results, key: str) -> list[Cell]:
    name = f"weight.{key}"
    return [results.case[f"baseline_weight.{key}"] or results[name], editing.cell(results, name)]


def _total(results: Results) -> list[Cell]:
    baseline = sum(filter(None, results.case["baseline_weight"])) or results["dry_weight"]
    return ["TOTAL WGT", baseline, editing.cell(results, "dry_weight")]


_TABLE = Table("SUBSYSTEM WEIGHTS IN LBS", ["BASELINE WEIGHT", "CURRENT WEIGHT"], ["weight"], (), _cells, total=_total)


def menu(workspace: Workspace) -> Dialogue[None]:
    def table() -> Table:
        return replace(_TABLE, notes=[f"WEIGHT FACTOR IS CURRENTLY {format_number(workspace.case['weight_factor'])}"])

    if not workspace.case["mode"]:
        yield from _shares_menu(workspace)
        for page in range(2):
            yield from asking.pause(tables.viewer(workspace, table, page), "ENTER RETURN. ")
        return
    yield from _sum_again(workspace)
    view = tables.viewer(workspace, table, 1)
    while True:
        yield from tables.browse(workspace, table, partial(tables.change_one, workspace, "weight", "ENTER NEW WEIGHT"))
        if (yield from asking.yes("CHANGE WEIGHT FACTOR-(Y/N)", view)):
            yield from asking.attempt(_scale(workspace, view))
        elif _has_baseline(workspace.case) and (yield from asking.yes("RESTORE BASELINE WGTS-(Y/N)", view)):
            yield from editing.apply(
                workspace, "restore the baseline weights", partial(_with_baseline_weights, workspace.results)
            )
        else:
            return


def _sum_again(workspace: Workspace) -> Dialogue[None]:
    """Make the dry weight the sum again, with 1 lb for a deleted subsystem. Only a visit to this menu does so."""
    before = workspace.results["dry_weight"]
    summed = partial(workspace.case.replace, held_dry_weight=None, deleted_weight=1)
    yield from editing.apply(workspace, "sum the weights", summed)
    if (now := format_number(workspace.results["dry_weight"])) != format_number(before):
        yield Message(f"The dry weight is now the sum of these weights: {now} lb, not {format_number(before)}.")


def _scale(workspace: Workspace, view: asking.Viewer) -> Dialogue[None]:
    factor = yield from asking.number("ENTER NEW FACTOR", view, measure=FRACTION)
    if not _has_baseline(workspace.case) and (yield from asking.yes("FREEZE BASELINE WGTS-(Y/N)", view)):
        results = workspace.results
        baseline = {key: results[f"weight.{key}"] for key in SUBSYSTEMS.keys if tables.is_active(results, key)}
        scaled = partial(_with_weights_scaled, results, factor, baseline)
        if not (yield from editing.apply(workspace, "weight_factor", scaled)):
            yield from editing.apply(workspace, "baseline_weight", partial(_with_weights_scaled, results, 1, baseline))
    else:
        yield from editing.apply(
            workspace, "weight_factor", partial(_with_weights_scaled, workspace.results, factor, {})
        )


def _with_weights_scaled(results: Results, factor: float, baseline: dict[str, float]) -> Case:
    """The case with its weights scaled. Each factor multiplies those before it."""
    case = results.case.replace(weight_factor=results.case["weight_factor"] * factor, baseline_weight=baseline)
    return case.replace(weight=dict.fromkeys(_placeholders(results), 1 / case["weight_factor"]))


def _with_baseline_weights(results: Results) -> Case:
    baselines = zip(SUBSYSTEMS.keys, results.case["baseline_weight"], strict=True)
    weights = dict.fromkeys(_placeholders(results), 1) | {key: weight for key, weight in baselines if weight}
    return results.case.replace(weight=weights, weight_factor=1, baseline_weight=None)


def _placeholders(results: Results) -> list[str]:
    """The deleted subsystems that never had a weight. They stand at 1 lb, whatever the factor."""
    case = results.case
    return [
        key
        for key, weight in zip(SUBSYSTEMS.keys, case["weight"], strict=True)
        if not tables.is_active(results, key) and weight is not None and abs(weight * case["weight_factor"] - 1) < 1e-9
    ]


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


_SHARES = Table(
    "WEIGHT PERCENTAGES",
    ["PCT OF TOT DRY WGT"],
    ["weight_share"],
    cells=lambda results, key: [round(1000 * results[f"weight_share.{key}"]) / 10],
    listed=lambda results, key: not _is_merged(results, key),
    total=lambda results: ["TOT=", _total_percent(results)],
)


def _shares_menu(workspace: Workspace) -> Dialogue[None]:
    caption = yield from _choose_distribution(workspace)
    if workspace.case["mode"]:
        return  # A table of weights was pasted meanwhile.
    table = replace(
        _SHARES, notes=["PRECONCEPTUAL MODE ONLY", caption, "Type percentages here. Files hold them as fractions."]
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
    view = View("SELECT WEIGHT DISTRIBUTION", ["SELECTION"], rows, subsystem_fields=["weight_share"])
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
