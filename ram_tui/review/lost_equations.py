"""Regressions that are plainly wrong as listed, and whose right form is lost.

No switch corrects them. Each has a stand-in, which serves only to show how much the results lean on it.
"""

from typing import NamedTuple

from ram_tui.model.machinery.notation import log, mean_of
from ram_tui.model.regressions import drivers, manhours, mtbm, removal
from ram_tui.model.regressions.form import Regression
from ram_tui.review.movements import Substitutes

ENGINE_COEFFICIENT = 41
"""The median of the coefficients that give each 1992 aircraft its observed engine MTBM."""


class LostEquation(NamedTuple):
    regressions: tuple[Regression, ...]
    stand_in: str
    substitutes: Substitutes


def _hf_radio(hf_radio: Regression, *other_radios: Regression) -> LostEquation:
    return LostEquation((hf_radio,), "the mean of the other four radios", {hf_radio: mean_of(*other_radios)})


LOST_EQUATIONS = {
    "engine_coefficient": LostEquation(
        tuple(mtbm.engines.values()),
        f"a coefficient of {ENGINE_COEFFICIENT}",
        {
            it.limited.raw: it.line - (ENGINE_COEFFICIENT - 1) * log(drivers.ENGINES[key].unit_weight)
            for key, it in mtbm.engines.items()
        },
    ),
    "hf_radio_manhours": _hf_radio(
        manhours.hf_radio, manhours.vhf_radio, manhours.uhf_radio, manhours.interphone, manhours.emergency_radio
    ),
    "hf_radio_removals": _hf_radio(
        removal.hf_radio, removal.vhf_radio, removal.uhf_radio, removal.interphone, removal.emergency_radio
    ),
}
"""By the name of its erratum."""
