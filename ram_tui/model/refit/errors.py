"""The model's own error: factors drawn from the refit's misses on aircraft that it was not fitted to."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from ram_tui.model.equations.growth import assumed_growth_share
from ram_tui.model.equations.mtbms import computed_abort_rate
from ram_tui.model.equations.shuttle_values import shuttle_manhours, shuttle_mtbm, shuttle_scheduled_manhours
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.machinery.expressions import Constant, Expr, Where
from ram_tui.model.machinery.notation import Quantity, by_subsystem, given, smaller, where
from ram_tui.model.refit import left_out
from ram_tui.model.refit.equations import ABORT_RATE, refit_manhours, refit_mtbm
from ram_tui.model.refit.systems import SYSTEM_OF
from ram_tui.model.regressions.manhours import aircraft_manhours
from ram_tui.model.regressions.mtbm import aircraft_mtbm
from ram_tui.model.regressions.scheduled import aircraft_scheduled_rate

Floats = NDArray[np.float64]
Misses = Mapping[str, Mapping[str, float]]
"""For each aircraft and system, the logarithm of the record over the prediction."""

_SYSTEM = {key: SYSTEM_OF.get(key, key) for key in SUBSYSTEMS.keys}
"""The subsystems of one aircraft system miss alike. One that no aircraft has is a system of its own."""
_SYSTEMS = list(dict.fromkeys(_SYSTEM.values()))
NUMBERS_A_SAMPLE = 4 * len(_SYSTEMS)


def draw_factors(tables: Sequence[Misses], systems: int, samples: int, dice: np.random.Generator) -> Floats:
    """Factors by which records may differ from predictions: samples by tables by systems.

    The systems of one aircraft tend to miss the same way. So a sample takes the mean miss of one aircraft, the same
    aircraft in every table, and adds to each system a miss drawn from what is left when those means are taken off.
    """

    def evenly(count: int) -> NDArray[np.int64]:
        return ((dice.permutation(samples) + dice.random()) * count // samples).astype(np.int64)

    aircraft, drawn = evenly(len(tables[0])), []
    for table in tables:
        rows = [np.array(list(table[name].values())) for name in tables[0]]
        means = np.array([row.mean() for row in rows])
        rest = np.sort(np.concatenate([row - row.mean() for row in rows]))
        drawn.append([means[aircraft] + rest[evenly(len(rest))] for _ in range(systems)])
    factors: Floats = np.exp(drawn).transpose(2, 0, 1)
    return factors


def draw_errors(samples: int, seed: int) -> Floats:
    """For each sample, four rows with a number for each system.

    Three are factors on the MTBM, the manhours per action and the abort rate. The fourth is the share of the 1996
    growth rates that comes true. It is spread evenly from 0 to 1, is the same for all systems, and counts only where
    the growth is uncertain.
    """
    dice = np.random.default_rng(seed)
    work = draw_factors([left_out.MISSES["mtbm"], left_out.MISSES["manhours"]], len(_SYSTEMS), samples, dice)
    aborts = draw_factors([left_out.MISSES["abort_rate"]], len(_SYSTEMS), samples, dice)
    growth = (dice.permutation(samples) + 0.5) / samples
    return np.concatenate([work, aborts, np.broadcast_to(growth[:, None, None], aborts.shape)], axis=1)


def unrelated(draws: Floats, seed: int) -> Floats:
    """The same draws in another order, so that their errors have nothing to do with those of another vehicle."""
    return draws[np.random.default_rng([seed, 1]).permutation(len(draws))]


def with_errors(errors: Floats) -> dict[Expr, Expr]:
    """The equations that give each case of a batch its row of `draw_errors`. A typed value has no error."""
    mtbm, manhours, abort = (
        {key: Constant(np.ascontiguousarray(factors[_SYSTEMS.index(name)])) for key, name in _SYSTEM.items()}
        for factors in errors.transpose(1, 2, 0)[:3]
    )
    on_mtbm, on_manhours = by_subsystem(mtbm), by_subsystem(manhours)
    factors: dict[Quantity, Expr] = {
        **dict.fromkeys((refit_mtbm, aircraft_mtbm, shuttle_mtbm), on_mtbm),
        **dict.fromkeys((refit_manhours, aircraft_manhours, shuttle_manhours), on_manhours),
        # Scheduled work errs with the unscheduled. On the refit's aircraft systems it is a share of that anyway.
        **dict.fromkeys((aircraft_scheduled_rate, shuttle_scheduled_manhours), on_manhours / on_mtbm),
    }
    recorded = by_subsystem({key: factor for key, factor in abort.items() if _SYSTEM[key] in ABORT_RATE}, others=1)
    equations: dict[Expr, Expr] = {node: _times(node, factor) for node, factor in factors.items()}
    equations[computed_abort_rate] = smaller(computed_abort_rate.expr * recorded, 1)
    equations[assumed_growth_share] = Constant(np.ascontiguousarray(errors[:, 3, 0]))
    return equations


def _times(quantity: Quantity, factor: Expr) -> Expr:
    if isinstance(quantity.expr, Where):
        return where(getattr(given, quantity.name).typed, quantity.expr, quantity.expr * factor)
    return quantity.expr * factor
