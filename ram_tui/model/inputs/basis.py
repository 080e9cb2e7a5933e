"""Which equations a vehicle is computed with: as listed in 1996, corrected, or the refit."""

from typing import Any

from ram_tui.model.inputs.case import Case
from ram_tui.model.inputs.errata import ERRATA

BASES: dict[str, dict[str, Any]] = {
    "as listed": {"corrected": 0, "refit": 0},
    "corrected": {"corrected": 1, "refit": 0},
    "refit": {"refit": 1},
}
"""The inputs that choose each basis."""


def corrections_used(case: Case) -> list[str]:
    """The names of the corrections in use. The refit has them all, whatever their own switches say."""
    return [key for key, on in zip(ERRATA.keys, case["corrected"], strict=True) if on or case["refit"]]


def has_every_correction(case: Case) -> bool:
    return len(corrections_used(case)) == len(ERRATA)


def basis_name(case: Case) -> str:
    """A name in BASES, or one like "corrected: 3 of 25"."""
    if case["refit"]:
        return "refit"
    used = len(corrections_used(case))
    return "corrected" if used == len(ERRATA) else f"corrected: {used} of {len(ERRATA)}" if used else "as listed"


def staffing_sentence(case: Case) -> str:
    """What follows a statement of the basis. It is empty for the 1996 program's staffing."""
    sentences = {"workload": " Crews follow the workload.", "team": " One team works on each vehicle."}
    return sentences.get(case["staffing"], "")
