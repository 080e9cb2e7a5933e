"""Random vehicles, each stated twice: as inputs of our model, and as a file and keys for the 1996 program.

The file is written here, in full precision, so that the check of the model does not lean on the product's own writer.
"""

import math
import random
from dataclasses import dataclass, field
from typing import Any

from ram_tui import Case, run
from ram_tui.model import frozen
from ram_tui.model.inputs.fields import FIELDS, OPERATING_HOURS, PRIMARY, PROFILE, SECONDARY
from ram_tui.model.inputs.wbs import AVIONICS, BOOSTER, ENGINES, K_OF_N, SHUTTLE_ONLY, SUBSYSTEMS, TANK

KEYS = SUBSYSTEMS.keys
SECONDARY_SPANS = [
    (100, 40_000), (100, 200_000), (50, 90_000), (1, 60), (1, 300), (1, 120), (2, 1500),
    (1, 400), (1, 80), (1, 90), (1, 90), (1, 3000), (1, 80),
]  # fmt: skip


@dataclass
class Vehicle:
    inputs: dict[str, Any] = field(default_factory=dict)
    keys: list[str] = field(default_factory=lambda: ["CASE"])
    files: dict[str, str] = field(default_factory=dict)

    def press(self, *keys: object) -> None:
        self.keys += map(str, keys)


class Dice(random.Random):
    wild = False
    """Whether to draw from nearly the whole of each allowed range, where the last floors and caps lie."""

    def chance(self, probability: float) -> bool:
        return self.random() < probability

    def between(self, low: float, high: float) -> float:
        return float(f"{self.uniform(low, high):.4g}")

    def scale(self, low: float, high: float) -> float:
        """Uniform in the logarithm."""
        return float(f"{math.exp(self.uniform(math.log(low), math.log(high))):.4g}")

    def some(self, probability: float, keys: Any = KEYS) -> list[str]:
        return [key for key in keys if self.chance(probability)]


def draw(seed: int) -> Vehicle:
    dice = Dice(seed)
    dice.wild = dice.chance(0.2)
    vehicle = Vehicle(_primary(dice))
    (_typed_in if dice.chance(0.2) else _loaded)(dice, vehicle)
    if dice.chance(0.4):
        _visit_stages(dice, vehicle)
    if dice.chance(0.1):
        _freeze_mtbms(dice, vehicle)
    vehicle.inputs["shifts"] = dice.randint(1, 3)
    vehicle.press(9, "", 1, vehicle.inputs["shifts"], 0, 3, "", "")
    return vehicle


def _primary(dice: Dice) -> dict[str, Any]:
    aboard, extreme = dice.chance(0.85), dice.wild
    return {
        "dry_weight": dice.scale(2, 1e8) if extreme else dice.scale(4000, 400_000),
        "length": dice.scale(1, 2000) if extreme else dice.scale(25, 300),
        "wing_span": dice.scale(1, 300) if extreme else dice.between(0, 200),
        "crew_size": dice.randint(0, 8) * aboard,
        "passengers": dice.randint(0, 40) * aboard,
        "main_engines": dice.randint(1, 34 if extreme else 9),
        "rcs_engines": dice.randint(1, 34 if extreme else 8),
        "oms_engines": dice.randint(1, 34 if extreme else 4),
        "adjust_shuttle_mtbm": dice.randint(0, 1),
        "technology_year": dice.randint(1985, 2030),
        "default_abort_rate": dice.scale(1e-5, 0.05),
        "weibull_shape": dice.between(0.6 if extreme else 0.2, 1.2),
        "launch_factor": dice.between(8000, 10_000) if extreme and dice.chance(0.4) else dice.scale(1, 60),
        "hours_per_month": dice.between(100, 200),
        "indirect_fraction": dice.between(0, 0.5),
        "fill_rate": dice.between(0.3, 0.999),
        "pad_manpower": dice.randint(0, 30),
        "missions_per_year": dice.scale(1, 60),
        "integration_days": dice.between(0, 10),
        "pad_days": dice.between(0, 10),
        "aggregate_avionics": int(dice.chance(0.25)),
        "turn_time_proration": dice.between(0, 1),
        "growth_slope": dice.between(0, 0.8),
        "growth_mission": dice.choice([1, dice.randint(2, 100)]),
        "air_aborts_only": dice.randint(0, 1),
        "depot_days": dice.scale(5, 200),
    }


def _typed_in(dice: Dice, vehicle: Vehicle) -> None:
    """A vehicle typed over the default one, with all that the program derives left to it."""
    inputs = vehicle.inputs
    inputs["weight_distribution"] = dice.choice([*FIELDS["weight_distribution"].allowed.options, "aircraft"])
    vehicle.press(2, 3, 2, f"{inputs['length']},{inputs['wing_span']}", 26, inputs["depot_days"])
    for number, primary in enumerate(PRIMARY, 1):
        if primary.name in ("adjust_shuttle_mtbm", "aggregate_avionics", "air_aborts_only"):
            vehicle.press(*[number] * inputs[primary.name])
        elif primary.name not in ("length", "mode"):
            vehicle.press(number, inputs[primary.name])
    vehicle.press("", "", 4, FIELDS["weight_distribution"].allowed.options.index(inputs["weight_distribution"]) + 1)
    vehicle.press("", "", "", "")
    inputs["mode"] = dice.choice([0, 0, 1, 2]) if inputs["weight_distribution"] != "aircraft" else 0
    vehicle.press(3, 16, inputs["mode"], "", "")
    method = dice.randrange(3)
    inputs["scheduled_method"] = FIELDS["scheduled_method"].allowed.options[method]
    vehicle.press(12, 999, method, "", "", "", "")


def _loaded(dice: Dice, vehicle: Vehicle) -> None:
    """A vehicle in a file, with every number drawn. Keys then release some tables and add what the file lacks."""
    inputs = vehicle.inputs
    inputs["mode"] = 2 if dice.wild else dice.choice([0, 0, 1, 1, 2])
    inputs |= _profile(dice) | _subsystems(dice, inputs) | _weights(dice, inputs["mode"]) | _stages(dice)
    inputs |= {"inspection_interval": dice.randint(1, 12), "inspection_crew": dice.between(1, 20)}
    secondary = {one.name: dice.scale(*span) for one, span in zip(SECONDARY, SECONDARY_SPANS, strict=True)}
    if dice.wild:
        secondary |= {one.name: dice.scale(0.5, one.allowed.high) for one in SECONDARY if dice.chance(0.4)}
        secondary |= {one.name: one.allowed.high for one in SECONDARY if dice.chance(0.08)}
    tables = _tables(dice)
    vehicle.files["CASE.DAT"] = _dat(inputs | secondary | tables)
    inputs |= secondary if inputs["mode"] == 2 else {}
    if inputs["mode"]:
        inputs["held_dry_weight"] = inputs.pop("dry_weight")
    else:
        del inputs["weight"], inputs["deleted_weight"], inputs["active"]

    vehicle.press(1, "", "N", 3)
    for number, table in enumerate(frozen.TABLES, 1):
        if dice.chance(0.8):
            vehicle.press(number)
            inputs |= {f"{table.field}.{key}": tables[table.field][key] for key in table.uncomputed}
        else:
            inputs |= {name: tables[name] for name in (table.field, *table.companions)}
    if inputs["source"]["parachutes"] != "aircraft":
        inputs.pop("removal_rate.parachutes", None)
    vehicle.press("", 2)
    if "scheduled_manhours" not in inputs:
        _choose_scheduled_method(dice, vehicle)
    if inputs["mode"] and dice.chance(0.3):
        inputs["weight_factor"] = dice.between(0.5, 2)
        del inputs["held_dry_weight"], inputs["deleted_weight"]
        vehicle.press(4, "", "", "Y", inputs["weight_factor"], "N", "", "", "N")
    vehicle.press("")


def _choose_scheduled_method(dice: Dice, vehicle: Vehicle) -> None:
    method = dice.choice([0, 1, 2, 2, 2])
    vehicle.inputs["scheduled_method"] = FIELDS["scheduled_method"].allowed.options[method]
    if method == 2:
        vehicle.press(12, 999, 2, "", "", "", 11, "", "", "", "")
        hours = vehicle.inputs["shuttle_scheduled_manhours"] = {key: dice.scale(1, 5000) for key in dice.some(0.3)}
        vehicle.press(*(entry for key, value in hours.items() for entry in (KEYS.index(key) + 1, value)), "", "")
    else:
        percent = dice.between(5, 150)
        vehicle.inputs["scheduled_share"] = percent / 100
        vehicle.press(12, 99, percent, method, "", "", "")


def _profile(dice: Dice) -> dict[str, Any]:
    boost = dice.between(0.02, 0.5)
    start = round(boost + dice.between(0.1, 3), 4)
    end = round(start + dice.choice([dice.between(0, 1.2), dice.randint(1, 200), dice.between(1, 400)]), 4)
    times = [dice.between(0, 30), boost, start, end, round(end + dice.between(0.2, 3), 4), dice.between(0, 200)]
    profile: dict[str, Any] = {one.name: time for one, time in zip(PROFILE, times, strict=True)}
    for hours, most in zip(OPERATING_HOURS, (300, 40, 0.6, 3, 300, 4), strict=True):
        # Some time to orbit is kept: without it the program's search for a specified reliability divides by zero.
        least = 0.01 if hours.name == "ascent_hours" else 0
        keys = [key for key in dice.some(0.1) if (key, hours.name) != ("landing_gear", "reentry_hours")]
        profile[hours.name] = {key: dice.choice([least, dice.between(0.01, most)]) for key in keys}
    return profile


def _subsystems(dice: Dice, primary: dict[str, Any]) -> dict[str, Any]:
    units = {key: dice.randint(2, 5) for key in dice.some(0.15) if key not in ENGINES}
    engines = dict(zip(ENGINES, (primary[f"{kind}_engines"] for kind in ("main", "rcs", "oms")), strict=True))
    shuttle = 0 if dice.wild else dice.choice([0, 0.1, 0.5])
    sources = {key: dice.choice(["shuttle", "adj-mtbm"]) for key in KEYS}
    return {
        "source": {key: sources[key] if key in SHUTTLE_ONLY or dice.chance(shuttle) else "aircraft" for key in KEYS},
        "units": units,
        "units_required": {key: dice.randint(1, count) for key, count in (units | engines).items() if key in K_OF_N},
        "specified_reliability": {
            key: dice.choice([dice.between(0.6, 0.99), 0.999, 0.999_99, 0.9 if key == "landing_gear" else 1])
            for key in dice.some(dice.choice([0, 0, 0.2]))
        },
        "technology_growth": {key: dice.between(-0.02, 0.25) for key in dice.some(0.3)},
        "mtbm_factor": {key: dice.scale(0.2, 20) for key in dice.some(0.3)},
        "manhours_factor": {key: dice.scale(0.2, 5) for key in dice.some(0.3)},
        "crews": {key: dice.randint(2, 9) for key in dice.some(0.3)},
        "inherent_fraction": {key: dice.choice([1, dice.between(0.02, 0.99)]) for key in dice.some(0.2)},
        "shuttle_mtbm": {key: dice.scale(1, 5000) for key in dice.some(0.3)},
        "shuttle_manhours": {key: dice.scale(1, 60) for key in [*dice.some(0.3), "power_battery"]},
    }


def _weights(dice: Dice, mode: int) -> dict[str, Any]:
    deleted = dice.some(dice.choice([0, 0.1, 0.4]), KEYS[1:]) + list(AVIONICS) * dice.chance(0.03)
    top = dice.choice([300, 20_000, 8e6 if dice.wild else 400_000])
    weights = {key: dice.scale(top / 300, top) for key in KEYS}
    whole = sum(weight for key, weight in weights.items() if key not in deleted)
    return {
        "weight": weights,
        "deleted_weight": {key: weights[key] for key in deleted},
        "active": {key: int(key not in deleted) for key in KEYS},
        "weight_share": {key: 0 if key in deleted and not mode else round(weights[key] / whole, 7) for key in KEYS},
    }


def _tables(dice: Dice) -> dict[str, Any]:
    return {
        "abort_rate": {key: dice.scale(1e-5, 0.1) for key in KEYS},
        "tank_abort_rate": {key: dice.scale(1e-4, 0.01) for key in TANK.keys},
        "booster_abort_rate": {key: dice.scale(1e-4, 0.01) for key in BOOSTER.keys},
        "removal_rate": {key: dice.between(0, 1) for key in KEYS},
        "repair_crew_size": {key: dice.between(1, 6) for key in KEYS},
        "off_vehicle_fraction": {key: dice.between(0, 0.9) for key in KEYS},
        "scheduled_manhours": {key: dice.scale(0.1, 3000) for key in KEYS},
        "inspection_hours": dice.choice([0, dice.scale(1, 50_000)]),
    }


def _stages(dice: Dice) -> dict[str, Any]:
    spans = {"mtbm": (0.05, 100), "hours": (1, 700), "mttr": (1, 60), "crew_size": (1, 8)}
    return {
        f"{stage}_{name}": {key: dice.scale(*span) for key in parts.keys}
        for stage, parts in (("tank", TANK), ("booster", BOOSTER))
        for name, span in spans.items()
    }


def _visit_stages(dice: Dice, vehicle: Vehicle) -> None:
    vehicle.press(2, 10)
    for stage in ("tank", "booster"):
        share, typed = dice.between(0, 1), dice.choice([None, None, dice.between(0.8, 1)])
        vehicle.inputs |= {f"{stage}_included": 1, f"{stage}_scheduled_share": share, f"{stage}_reliability": typed}
        vehicle.press("", share, typed or "")
    vehicle.press("")


def _freeze_mtbms(dice: Dice, vehicle: Vehicle) -> None:
    """An inherent fraction of 0 keeps the two MTBMs as they are, while the year then changes."""
    before = run(Case(vehicle.inputs))
    vehicle.press(2, 6, 7)
    for key in dice.some(0.2):
        if before[f"active.{key}"] and before.case[f"specified_reliability.{key}"] is None:
            vehicle.inputs |= {f"inherent_fraction.{key}": 0} | frozen.pinned(
                before, f"mission_mtbm.{key}", f"ground_mtbm.{key}"
            )
            vehicle.press(KEYS.index(key) + 1, 0)
    vehicle.press("", "", "")
    if not (vehicle.inputs["mode"] and vehicle.inputs["aggregate_avionics"]):
        vehicle.inputs["technology_year"] += 2
        vehicle.press(3, 7, vehicle.inputs["technology_year"], "", "")
    vehicle.press("")


def _dat(inputs: dict[str, Any]) -> str:
    """The layout of the 1996 input file. Hours that are not drawn follow the mission profile."""
    case = Case({name: value for name, value in inputs.items() if name != "dry_weight"})
    pad, boost, start, end, landing, ground = (inputs[one.name] for one in PROFILE)
    engines = dict(zip(ENGINES, (inputs[f"{kind}_engines"] for kind in ("main", "rcs", "oms")), strict=True))
    rows: list[list[Any]] = [
        [case["depot_days"], case["inspection_crew"], case["wing_span"]],
        [case["inspection_interval"], case["inspection_hours"], 0, 0, 0],
    ]
    for key in KEYS:

        def of(*names: str, key: str = key) -> list[Any]:
            return [case[f"{name}.{key}"] for name in names]

        usual = [ground, pad, boost, start - boost, end - start, landing - end]
        usual = {"landing_gear": [1, 0, 0, 0, 0, 1], "propulsion_main": [*usual[:4], 0, 0]}.get(key, usual)
        typed_hours = of(*(one.name for one in OPERATING_HOURS))
        wanted, active, source = of("specified_reliability", "active", "source")
        units = [count or engines.get(key, 1) for count in of("units", "units_required")]
        rows += [
            [key, *of("weight", "mtbm_factor", "manhours_factor", "weight_share", "inherent_fraction")],
            [
                *of("repair_crew_size", "off_vehicle_fraction", "abort_rate", "removal_rate", "crews"),
                *([1, wanted] if wanted else [0, 0]),
            ],
            [hours if typed is None else typed for typed, hours in zip(typed_hours, usual, strict=True)],
            [
                "COMPUTE" if active else "DELETE",
                *of("technology_growth"),
                *units,
                source.upper(),
                *of("shuttle_mtbm", "shuttle_manhours"),
            ],
            [*of("scheduled_manhours"), 0, 0, 0, 0, 0],
        ]
    rows += [["V", inputs[name]] for name in (*(one.name for one in SECONDARY), "rcs_engines", "oms_engines")]
    rows += [["X", inputs[one.name]] for one in PRIMARY]
    rows += [[inputs[one.name]] for one in PROFILE]
    for stage, parts in (("tank", TANK), ("booster", BOOSTER)):
        columns = ("mtbm", "hours", "abort_rate", "mttr", "crew_size")
        rows += [[1, 0, 0, 0, 0], *([key, *(case[f"{stage}_{name}.{key}"] for name in columns)] for key in parts.keys)]
    return "".join(",".join(map(str, row)) + "\r\n" for row in rows)
