"""Subsystem weights, the weight factor and the baseline to come back to."""

from dataclasses import replace
from functools import partial

from ram_tui.files.values import format_number
from ram_tui.menus import asking, editing, shares, tables
from ram_tui.menus.prompt import Dialogue, Message
from ram_tui.menus.tables import Table
from ram_tui.model.inputs.case import Case
from ram_tui.model.inputs.units import FRACTION
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.results import Results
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
        yield from shares.menu(workspace)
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
            yield from editing.apply(workspace, "restore the baseline weights", partial(_restored, workspace.results))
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
        scaled = partial(_scaled, results, factor, baseline)
        if not (yield from editing.apply(workspace, "weight_factor", scaled)):
            yield from editing.apply(workspace, "baseline_weight", partial(_scaled, results, 1, baseline))
    else:
        yield from editing.apply(workspace, "weight_factor", partial(_scaled, workspace.results, factor, {}))


def _scaled(results: Results, factor: float, baseline: dict[str, float]) -> Case:
    """The case with its weights scaled. Each factor multiplies those before it."""
    case = results.case.replace(weight_factor=results.case["weight_factor"] * factor, baseline_weight=baseline)
    return case.replace(weight=dict.fromkeys(_placeholders(results), 1 / case["weight_factor"]))


def _restored(results: Results) -> Case:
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
