"""Fitting a power of the dry weight to each aircraft system, and testing it on families that are left out.

ln(record) = the system's level + (a common slope + the system's own) x ln(dry weight / reference weight).
"""

from collections.abc import Iterable, Iterator
from itertools import product
from typing import NamedTuple

import numpy as np

from ram_tui.model.records.aircraft import family_of
from ram_tui.model.refit.systems import REFERENCE_WEIGHT, SYSTEMS

_FREE, _HELD, _ROUNDS = 1e-9, 1e9, 25


class Form(NamedTuple):
    """The choices of a fit."""

    penalty: float
    """The ridge penalty that pulls each system's slope toward the common one."""
    huber: float
    """A miss beyond this, as a logarithm, counts less."""
    by_family: bool
    """Whether each family counts alike, however many variants it has."""
    sloped: bool = True


FORMS = (
    *(Form(*choices) for choices in product((1, 5, 25), (0.35, np.inf), (False, True))),
    Form(_HELD, 0.35, False, sloped=False),
)


class Records(NamedTuple):
    """One entry for each record."""

    aircraft: np.ndarray
    family: np.ndarray
    system: np.ndarray
    terms: np.ndarray
    logs: np.ndarray

    @classmethod
    def of(cls, rows: Iterable[tuple[str, str, float, float]]) -> "Records":
        """From rows of aircraft, system, dry weight and value."""
        aircraft, system, weight, value = map(np.array, zip(*rows, strict=True))
        size, own = np.log(weight / REFERENCE_WEIGHT)[:, None], system[:, None] == list(SYSTEMS)
        family = np.array([family_of(name) for name in aircraft])
        return cls(aircraft, family, system, np.hstack([own, size, own * size]), np.log(value))

    def only(self, chosen: np.ndarray) -> "Records":
        return Records(*(column[chosen] for column in self))

    def table(self, values: np.ndarray) -> dict[str, dict[str, float]]:
        """A value of each record, under its aircraft and its system."""
        found = {}
        for aircraft, system, value in zip(self.aircraft.tolist(), self.system.tolist(), values.tolist(), strict=True):
            found.setdefault(aircraft, {})[system] = value
        return found


def fit(records: Records, form: Form) -> np.ndarray:
    """The levels, the common slope and the systems' own slopes, by iteratively reweighted least squares."""
    count = len(SYSTEMS)
    penalties = np.diag([*[_FREE] * count, _FREE if form.sloped else _HELD, *[form.penalty] * count])
    _, family, sizes = np.unique(records.family, return_inverse=True, return_counts=True)
    weights = prior = sizes.mean() / sizes[family] if form.by_family else np.ones(len(family))
    for _ in range(_ROUNDS if np.isfinite(form.huber) else 1):
        weighted = records.terms.T * weights
        solution = np.linalg.solve(weighted @ records.terms + penalties, weighted @ records.logs)
        weights = prior / np.maximum(np.abs(records.logs - records.terms @ solution) / form.huber, 1)
    return solution


def laws_of(solution: np.ndarray) -> tuple[dict[str, tuple[float, float]], float]:
    """The level and slope of each system, and the common slope."""
    levels, (common,), own = np.split(solution, [len(SYSTEMS), len(SYSTEMS) + 1])
    return dict(zip(SYSTEMS, zip(np.exp(levels), common + own, strict=True), strict=True)), common


def families(records: Records) -> Iterator[np.ndarray]:
    """For each family, which records are its."""
    return (records.family == family for family in dict.fromkeys(records.family))


def misses_of(records: Records, form: Form) -> np.ndarray:
    """ln(record / prediction), where each family is predicted from the others."""
    misses = np.empty(len(records.logs))
    for left in families(records):
        misses[left] = records.logs[left] - records.terms[left] @ fit(records.only(~left), form)
    return misses


def best_form(records: Records) -> tuple[Form, np.ndarray]:
    """The form with the least mean miss on families left out, and its misses."""
    return min(((form, misses_of(records, form)) for form in FORMS), key=lambda tried: np.abs(tried[1]).mean())


class Trial(NamedTuple):
    misses: np.ndarray
    """Those of each record, where neither the form nor the coefficients have seen its family."""
    known: dict[str, dict[str, dict[str, float]]]
    """For each family, the table of misses that would be known without it."""
    slopes: np.ndarray
    """The power of the dry weight in each record's prediction."""

    def with_wrong_weight(self, factor: float) -> "Trial":
        """The trial in which each aircraft is predicted from this many times its true weight."""
        return self._replace(misses=self.misses - self.slopes * np.log(factor))


def trial(records: Records) -> Trial:
    """Leave each family out in turn, and do all the rest without it: the choice of form too."""
    misses, slopes, known = np.empty(len(records.logs)), np.empty(len(records.logs)), {}
    for left in families(records):
        others = records.only(~left)
        form, inner = best_form(others)
        solution = fit(others, form)
        misses[left] = records.logs[left] - records.terms[left] @ solution
        laws, _ = laws_of(solution)
        slopes[left] = [laws[system][1] for system in records.system[left]]
        known[str(records.family[left][0])] = others.table(inner)
    return Trial(misses, known, slopes)
