"""A prediction as the MTBMs of RAM's subsystems."""

from ram_tui.errors import InputError
from ram_tui.methods.estimates import Override
from ram_tui.methods.navy.documents import remarks
from ram_tui.methods.navy.prediction import Estimate, Prediction
from ram_tui.methods.navy.subsystems import matches, weaknesses
from ram_tui.model.results import Results


def overrides(
    prediction: Prediction, ratio: float, sortie_hours: float | None, results: Results, subsystem: str
) -> list[Override]:
    """The MTBM of the subsystem, and of the others that share its Navy systems."""
    match = next((each for each in matches(prediction, results, ratio, sortie_hours) if subsystem in each.own), None)
    if match is None:
        raise InputError(f"No Navy system of this aircraft corresponds to {subsystem}.")
    if match.hours is None:
        reasons = [_lack(system) for system in match.systems if system.hours is None] or ["engines is not given"]
        raise InputError(f"There is no Navy estimate for {subsystem} yet: {'; '.join(reasons)}.")
    if match.mtbm is None:
        raise InputError("RAM counts the landing gear in missions, so its MTBM needs the hours of a sortie.")
    codes = " ".join(each.equation.code + "(own figure)" * (each.status == "given") for each in match.systems)
    said = [
        f"Navy baseline (Vought, 1980), {prediction.aircraft.wing} wing, {codes}: MFHBF {match.hours:.5g} h",
        *weaknesses(match),
        f"{ratio:g} actions a failure",
        f"{sortie_hours:g} h a sortie" if "landing_gear" in match.own else "",
        f"shared among {len(match.own)} subsystems" if len(match.own) > 1 else "",
    ]
    return [Override("base_mtbm", key, mtbm, ", ".join(filter(None, said))) for key, mtbm in match.shares.items()]


def _lack(system: Estimate) -> str:
    why = f"lacks {', '.join(system.missing)}" if system.missing else f"({remarks(system)})"
    return f"system {system.equation.code} {why}"
