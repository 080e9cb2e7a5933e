"""The refit's coefficients. `python -m dev.refit` writes this file."""

# fmt: off

LAWS: dict[str, dict[str, tuple[float, float, str]]] = {
    "mtbm": {
        "airframe": (4.379, -0.3214, "fit"),
        "compartment": (15.08, -0.4046, "fit"),
        "gear": (5.182, -0.5882, "fit"),
        "controls": (9.555, -0.3997, "fit"),
        "engine": (23.95, -0.2008, "fit"),
        "ecs": (13.84, -0.467, "fit"),
        "electrical": (13.56, -0.3767, "fit"),
        "hydraulic": (23.73, -0.6049, "fit"),
        "personnel": (96.71, -0.7265, "fit"),
        "avionics": (5.271, -0.4994, "fit"),
        "apu": (27.15, -0.4589, "two aircraft"),
        "fuel": (9.917, -0.4589, "1996, sloped"),
        "recovery": (113.2, -0.4589, "two aircraft"),
        "battery": (3570, 0, "1996"),
    },
    "manhours": {
        "airframe": (5.725, -0.06717, "fit"),
        "compartment": (6.364, 0.09726, "fit"),
        "gear": (8.325, -0.09324, "fit"),
        "controls": (7.783, -0.1541, "fit"),
        "engine": (18.08, -0.3064, "fit"),
        "ecs": (6.639, -0.04973, "fit"),
        "electrical": (5.981, -0.08657, "fit"),
        "hydraulic": (6.51, -0.1366, "fit"),
        "personnel": (5.84, -0.04404, "fit"),
        "avionics": (8.402, -0.01408, "fit"),
        "apu": (4.247, -0.08546, "1996, sloped"),
        "fuel": (8.03, -0.08546, "1996, sloped"),
        "recovery": (2.928, -0.08546, "1996, sloped"),
        "battery": (2.207, 0, "1996"),
    },
    "off_vehicle": {
        "airframe": (0.08262, 0, "1996"),
        "gear": (0.4263, -0.2175, "fit"),
        "controls": (0.111, -0.275, "fit"),
        "engine": (1.376, -0.1369, "fit"),
        "ecs": (0.04861, 0, "1996"),
        "electrical": (0.2365, 0, "1996"),
        "hydraulic": (0.1169, -0.1511, "fit"),
        "personnel": (0.8625, 0, "1996"),
        "avionics": (0.5029, -0.1216, "fit"),
        "apu": (0.07497, 0, "1996"),
        "fuel": (0.05659, 0, "1996"),
        "recovery": (0.1762, 0, "1996"),
    },
    "abort_rate": {
        "airframe": (0.003778, 0, "aborts"),
        "gear": (0.01158, 0, "aborts"),
        "controls": (0.01084, 0, "aborts"),
        "ecs": (0.008441, 0, "aborts"),
        "electrical": (0.01567, 0, "aborts"),
        "hydraulic": (0.01616, 0, "aborts"),
        "avionics": (0.006783, 0, "aborts"),
        "engine": (0.01407, 0, "pooled aborts"),
        "personnel": (0.01851, 0, "pooled aborts"),
        "apu": (0.06406, 0, "pooled aborts"),
    },
    "removal_rate": {
        "airframe": (0.194, 0, "removals"),
        "gear": (0.442, 0, "removals"),
        "controls": (0.304, 0, "removals"),
        "ecs": (0.4, 0, "removals"),
        "electrical": (0.53, 0, "removals"),
        "hydraulic": (0.368, 0, "removals"),
        "personnel": (0.274, 0, "removals"),
        "avionics": (0.4157, 0, "removals"),
        "apu": (0.321, 0, "removals"),
        "fuel": (0.272, 0, "removals"),
        "recovery": (0.508, 0, "removals"),
        "engine": (0.4647, 0, "1996"),
        "battery": (0.273, 0, "1996"),
    },
    "crew": {
        "airframe": (2.051, 0, "crews"),
        "gear": (2.051, 0, "crews"),
        "controls": (2.051, 0, "crews"),
        "engine": (2.436, 0, "crews"),
        "ecs": (2.181, 0, "crews"),
        "electrical": (2.181, 0, "crews"),
        "hydraulic": (2.181, 0, "crews"),
        "personnel": (2.181, 0, "crews"),
        "avionics": (2.179, 0, "crews"),
        "apu": (2.436, 0, "crews"),
        "fuel": (2.181, 0, "crews"),
        "recovery": (2.141, 0, "crews"),
        "battery": (2.181, 0, "crews"),
    },
}
"""Level, slope and origin: value = level * (dry weight / reference weight) ^ slope. Shares are odds."""

COMMON_SLOPES = {"mtbm": -0.4589, "manhours": -0.08546}
"""For subsystems that no aircraft has."""

SCHEDULED = (0.303, 0, "scheduled")
"""Scheduled over unscheduled manhours."""

INSPECTION = (1.215, 0, "1996")
"""Phase inspection manhours for each mission hour."""

TEAM_SIZE = 23
"""A calibration: the people on each of three shifts who do the orbiter's work in its recorded time."""

AIRCRAFT_SHARES = (
    0.1764, 0.04618, 0.2156, 0, 0, 0, 0, 0, 0.07335, 0.2621, 0, 0, 0.01152, 0, 0, 0.03673, 0.01318,
    0.03218, 0.01088, 0.01088, 0.01088, 0.01088, 0.01088, 0.01088, 0.008908, 0.008908, 0.04974, 0, 0, 0,
    0, 0, 0, 0,
)
"""The aircraft weight distribution: the median of the 1996 equations' shares on 27 aircraft."""
