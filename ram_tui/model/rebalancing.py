"""Deleting or restoring subsystems in mode 0, where the weight shares must go on summing to 1."""

from collections.abc import Mapping

from ram_tui.errors import InputError
from ram_tui.model.equations.weights import chosen_share, merged_share
from ram_tui.model.inputs.case import Case, restore
from ram_tui.model.inputs.fields import lookup
from ram_tui.model.inputs.wbs import AVIONICS, SUBSYSTEMS
from ram_tui.model.machinery.evaluation import Evaluation


def rebalanced(case: Case, wanted: Mapping[str, float]) -> Case:
    """One vehicle with these weight shares, and all others scaled by one factor so that the sum is 1."""
    shares = dict(zip(SUBSYSTEMS.keys, Evaluation(case)(chosen_share).tolist(), strict=True))
    fixed = {str(lookup(f"weight_share.{key}")[1]): share for key, share in wanted.items()}
    if case["aggregate_avionics"] and AVIONICS[0] in fixed:
        fixed |= dict.fromkeys(AVIONICS[1:], 0.0)
    if all(shares[key] == share for key, share in fixed.items()):
        return case
    others, left = sum(share for key, share in shares.items() if key not in fixed), 1 - sum(fixed.values())
    if others <= 0 or left <= 0:
        raise InputError("That would leave no other subsystem with a share of the weight.")
    scaled = {key: share * left / others for key, share in shares.items()}
    return restore(case, {"weight_share": scaled | fixed, "active": None})


def usual_share(case: Case, key: str) -> float:
    """The share that a subsystem has in the vehicle's weight distribution, whatever was typed over it."""
    return float(Evaluation(restore(case, {"weight_share": None}))(merged_share)[SUBSYSTEMS.index[key]])
