"""Evaluates a formula as `ram explain` prints it, with none of the model's code."""

import math
import re
from functools import cache

import numpy as np
from scipy import integrate, special


def _survival(t, rate, start, shape, divisor):
    return np.exp(-rate * (t**shape - start**shape) / divisor)


def simpson(rate, start, hours, shape, divisor):
    steps = int(hours / 0.5 + 1e-9)
    if not steps:
        return 0
    values = _survival(np.linspace(start, start + hours, steps + 1), rate, start, shape, divisor)
    return (values[0] + 4 * values[1:-1:2].sum() + 2 * values[2:-1:2].sum() + values[-1]) * hours / steps / 3


def integral(rate, start, hours, shape, divisor):
    return integrate.quad(_survival, start, start + hours, (rate, start, shape, divisor))[0]


def at_least(k, n, chance):
    k, n = int(k), int(n)
    return sum(math.comb(n, up) * chance**up * (1 - chance) ** (n - up) for up in range(k, n + 1))


FUNCTIONS = {
    "ln": math.log,
    "sqrt": math.sqrt,
    "exp": math.exp,
    "floor": math.floor,
    "round": round,
    "max": max,
    "min": min,
    "simpson": simpson,
    "integral": integral,
    "at_least": at_least,
    "poisson_within": lambda mean, stock: special.pdtr(stock, mean),
    "poisson_stock": lambda mean, chance: next(stock for stock in range(999) if special.pdtr(stock, mean) >= chance),
}


@cache
def _compiled(formula):
    return compile(formula.replace("^", "**"), "<formula>", "eval")


def evaluate(formula, values=None):
    """`values` maps each name in the formula, or each sum as it is printed, to its number."""
    bound = {re.sub(r"\W", "_", name): value for name, value in (values or {}).items()}
    for name in (name for name in values or () if "(" in name):
        formula = formula.replace(name, re.sub(r"\W", "_", name))
    formula = re.sub(r"(?<=[a-z])\.(?=[a-z])", "_", formula)
    return float(eval(_compiled(formula), {"__builtins__": {}, **FUNCTIONS}, bound))
