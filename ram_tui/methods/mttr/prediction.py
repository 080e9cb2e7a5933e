"""The MTTR of a whole equipment, its percentiles and its labour, and the step from there to RAM's manhours."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import exp, fsum, log1p, sqrt
from statistics import NormalDist

import numpy as np

from ram_tui.errors import InputError
from ram_tui.methods.estimates import Override, from_on_vehicle_manhours
from ram_tui.methods.mttr import procedures
from ram_tui.methods.mttr.equipment import TIMES, WHOLE_REPAIR, Equipment, ItemSet, Policy, average
from ram_tui.methods.mttr.procedures import Repair
from ram_tui.model.results import Results

DEMONSTRATED_VARIATION = 0.864
"""Standard deviation over mean in 14 demonstration tests, weighted by sample size (Table 19)."""
DEMONSTRATED_RANGE = (0.42, 1.63)
MOST_OVERHEAD = 1000


def lognormal_percentile(mttr: float, variation: float, percent: float) -> float:
    """The approximation of 2.5.2.1, for a standard deviation of `variation` times the mean."""
    log_variance = log1p(variation**2)
    return mttr * exp(NormalDist().inv_cdf(percent / 100) * sqrt(log_variance) - log_variance / 2)


@dataclass(frozen=True)
class Mixture:
    """Repair types with normal times, each as likely as its failure rate makes it (2.5.2.2)."""

    rates: Sequence[float]
    means: Sequence[float]
    variances: Sequence[float]

    @property
    def variation(self) -> float:
        """The standard deviation over the mean, by equation 3."""
        means = np.array(self.means)
        mean = np.average(means, weights=self.rates)
        return float(np.sqrt(np.average((means - mean) ** 2 + self.variances, weights=self.rates)) / mean)

    def share_done_by(self, minutes: float) -> float:
        from scipy.special import ndtr

        margin, deviation = minutes - np.array(self.means), np.sqrt(self.variances)
        fixed = deviation == 0
        done = np.where(fixed, margin >= 0, ndtr(margin / np.where(fixed, 1, deviation)))
        return float(np.average(done, weights=self.rates))

    def percentile(self, percent: float) -> float:
        """The shortest time by which that percentage of repairs is done. It is never negative.

        This uses bisection, because fixed times give the distribution flat parts, where a root finder stops anywhere.
        """
        wanted = percent / 100 * (1 - 1e-14)
        if self.share_done_by(0) >= wanted:
            return 0.0
        low, high = 0.0, max(self.means) + 10 * sqrt(max(self.variances))
        for _ in range(80):
            middle = (low + high) / 2
            low, high = (low, middle) if self.share_done_by(middle) >= wanted else (middle, high)
        return high


@dataclass(frozen=True)
class SetPrediction:
    item_set: ItemSet
    elements: Mapping[str, float]
    """Each element's part of the set's MTTR."""
    resolution: float | None
    """The mean number of items replaced; None where a whole repair time hides it."""
    repairs: Sequence[Repair]
    """Empty where the early procedure knows averages only."""

    @property
    def mttr(self) -> float:
        return fsum(self.elements.values())

    @property
    def diagnosis(self) -> float:
        """The minutes that a false alarm costs."""
        return self.elements["preparation"] + self.elements["isolation"]

    @property
    def actions_per_failure(self) -> float:
        return 1 + self.item_set.concept.false_alarms + self.item_set.concept.false_removals

    @property
    def manhours_per_failure(self) -> float:
        """Manhours for each failure, with the work that false alarms cause (2.6.3). The whole crew works throughout."""
        concept = self.item_set.concept
        return concept.crew * ((1 + concept.false_removals) * self.mttr + concept.false_alarms * self.diagnosis) / 60


@dataclass(frozen=True)
class Prediction:
    equipment: Equipment
    sets: Sequence[SetPrediction]

    @cached_property
    def rate(self) -> float:
        """Failures per million hours."""
        return fsum(item_set.rate for item_set in self.equipment.sets)

    @cached_property
    def mttr(self) -> float:
        """The mean time to repair, in minutes. Sets combine by failure rate, whichever procedure each used (5.3)."""
        return average((part.item_set.rate, part.mttr) for part in self.sets)

    @property
    def resolution(self) -> float | None:
        known = [(part.item_set.rate, part.resolution) for part in self.sets if part.resolution is not None]
        return average(known) if len(known) == len(self.sets) else None

    @property
    def elements(self) -> dict[str, float]:
        """Each element's part of the MTTR."""
        return {
            element: average((part.item_set.rate, part.elements.get(element, 0.0)) for part in self.sets)
            for element in TIMES
        }

    @property
    def pooled_mttr(self) -> float | None:
        """The MTTR with all the sets taken as one. It needs several sets of the early procedure, maintained alike."""
        sets = self.equipment.sets
        concepts = {replace(each.concept, resolution=1, crew=1, false_alarms=0, false_removals=0) for each in sets}
        if len(sets) < 2 or len(concepts) > 1 or any(each.detailed for each in sets):
            return None
        return fsum(procedures.element_minutes(procedures.pooled(sets), concepts.pop()).values())

    @property
    def manhours_per_repair(self) -> float:
        """Hands-on labour for one repair: the report's MMH/repair (2.6.2)."""
        return average((part.item_set.rate, part.item_set.concept.crew * part.mttr / 60) for part in self.sets)

    @property
    def manhours_per_action(self) -> float:
        """Hands-on labour, averaged over repairs and false alarms: the report's MMH/MA (2.6.3)."""
        labour = average((part.item_set.rate, part.manhours_per_failure) for part in self.sets)
        return labour / average((part.item_set.rate, part.actions_per_failure) for part in self.sets)

    @property
    def knows_every_repair(self) -> bool:
        """Whether each repair has a time of its own, so that no set has only averages."""
        return all(part.repairs for part in self.sets)

    @property
    def mixture(self) -> Mixture | None:
        """The distribution of repair time, if every repair is known with its variance."""
        if not self.knows_every_repair:
            return None
        kinds = [(each.item.rate, each.duration) for part in self.sets for each in part.repairs if each.item.rate > 0]
        variances = [time.variance for _, time in kinds if time.variance is not None]
        if len(variances) < len(kinds):
            return None
        return Mixture([rate for rate, _ in kinds], [time.mean for _, time in kinds], variances)


def predict(equipment: Equipment) -> Prediction:
    """Predict each set of items by the procedure that its entries call for."""
    return Prediction(equipment, [_detailed(each) if each.detailed else _early(each) for each in equipment.sets])


def _early(item_set: ItemSet) -> SetPrediction:
    concept = item_set.concept
    elements = procedures.element_minutes(procedures.averages(item_set), concept)
    each_item_is_a_repair = (concept.policy is Policy.SINGLE or concept.resolution == 1) and not item_set.ways
    repairs = procedures.repairs(item_set) if each_item_is_a_repair else []
    return SetPrediction(item_set, elements, concept.resolution, repairs)


def _detailed(item_set: ItemSet) -> SetPrediction:
    repairs = procedures.repairs(item_set)
    elements = {
        element: average((each.item.rate, each.times[element].mean if element in each.times else 0) for each in repairs)
        for element in TIMES
    }
    hidden = any(WHOLE_REPAIR in item.times and not item.indication for item in item_set.items)
    resolution = None if hidden else average((each.item.rate, each.replaced) for each in repairs)
    return SetPrediction(item_set, elements, resolution, repairs)


def on_vehicle_manhours(prediction: Prediction, overhead: float) -> float:
    """On-vehicle manhours per maintenance action, for a RAM subsystem. This step is ours, not the report's.

    `overhead` is the manhours booked in the field for each hands-on manhour. No report gives it, so it has no default.
    """
    if not 1 <= overhead <= MOST_OVERHEAD:
        raise InputError(
            f"The overhead must be from 1 to {MOST_OVERHEAD}. It is the manhours booked in the field for each"
            " hands-on manhour, so 1 means no overhead."
        )
    return prediction.manhours_per_action * overhead


def overrides(prediction: Prediction, overhead: float, results: Results, subsystem: str) -> list[Override]:
    """The prediction as the manhours per action of a RAM subsystem."""
    origin = (
        f"RADC-TR-78-169 for {prediction.equipment.title[:80]}: {prediction.manhours_per_action:.4g} hands-on manhours"
        f" times an overhead of {overhead:g}"
    )
    return [from_on_vehicle_manhours(results, subsystem, on_vehicle_manhours(prediction, overhead), origin)]
