"""The tables that the 1996 program starts with (Ebeling, NASA-CR-203254, appendix C)."""

from collections.abc import Mapping

from ram_tui.model.inputs.wbs import SUBSYSTEMS


def _columns(rows: Mapping[str, tuple[float, ...]]) -> list[tuple[float, ...]]:
    return list(zip(*(rows[key] for key in SUBSYSTEMS.keys), strict=True))


# fmt: off
# Shuttle records of July 1992 to March 1996. An MTBM of 9999 marks a subsystem with no record.
SHUTTLE_MTBM, SHUTTLE_MANHOURS, SHUTTLE_REMOVAL_RATE, SHUTTLE_CREW_SIZE, SHUTTLE_SCHEDULED_MANHOURS = _columns({
    "wing_group":            (  141.8, 34.47, 0.22, 1.48,  148.23),
    "tail_group":            (  212.5, 48.26, 0.16, 1.17,   218.1),
    "body_group":            (  13.38, 26.58, 0.23, 1.37, 3226.41),
    "tanks_lox":             ( 1730.5, 30.79,    0, 2.06,  150.48),
    "tanks_lh2":             (   9999,     1,    0,    1,       1),
    "tiles":                 (   1.37, 29.68, 0.13, 1.81,    1841),
    "thermal_control":       (  35.87, 13.54, 0.53, 1.51,    1456),
    "purge_vent_drain":      (  23.34, 15.31,  0.4, 1.29,   487.3),
    "landing_gear":          ( 149.55, 18.16, 0.26, 1.55,    1603),
    "propulsion_main":       (  19.86, 16.54, 0.31, 1.21,    3712),
    "propulsion_rcs":        (  80.05,  21.9, 0.35, 1.23,    1343),
    "propulsion_oms":        (  73.42, 13.48, 0.26, 1.18,    1961),
    "power_apu":             (  95.13, 24.78, 0.44, 1.19,   672.8),
    "power_battery":         (   9999,     0,    0,    1,       1),
    "power_fuel_cell":       (  85.31,    12, 0.45,  1.2,   912.8),
    "electrical":            (   27.2, 16.36, 0.24, 1.16,   431.5),
    "hydraulics":            (  60.97, 15.39, 0.37, 1.22,   379.6),
    "surface_actuators":     ( 182.62, 26.07, 0.17, 1.38,   71.09),
    "avionics_gnc":          ( 427.54, 17.84, 0.51, 1.17,   88.19),
    "avionics_health":       (   9999,     1,    0,    1,       1),
    "avionics_comm":         ( 184.47, 13.04, 0.56,  1.4,   540.3),
    "avionics_displays":     (  89.73, 17.75,  0.7, 1.18,   179.5),
    "avionics_instruments":  (  71.82, 19.66, 0.43, 1.24,   722.7),
    "avionics_data":         ( 297.88, 18.14, 0.76, 1.17,   164.2),
    "environmental_control": (  96.91,  25.8, 0.16, 1.42,   404.4),
    "life_support":          ( 100.95, 19.59, 0.35, 1.19,   411.7),
    "personnel_provisions":  (  40.97,  13.1, 0.62, 1.37,    2598),
    "parachutes":            (   9999,     1,    0,    1,       1),
    "escape_system":         (  163.7, 10.69, 0.41, 1.15,   514.6),
    "separation":            (  84.71, 23.03, 0.51, 1.13,     243),
    "cross_feed":            (   9999,     1,    0,    1,       1),
    "docking_system":        (1345.96,  1.26, 0.03, 1.99,       1),
    "manipulator":           ( 519.16, 21.33, 0.21, 1.85,     763),
    "propulsion_mps":        (  52.29, 14.33, 0.46, 2.09,   11120),
})

# Shares of the dry weight, then two figures from aircraft data.
LARGE_VEHICLE_SHARES, SHUTTLE_SHARES, SMALL_VEHICLE_SHARES, TECHNOLOGY_GROWTH, INHERENT_FRACTION = _columns({
    "wing_group":            (0.081,   0.1, 0.096,  0.082,  0.18),
    "tail_group":            (0.003, 0.017, 0.004,  0.082,  0.18),
    "body_group":            (0.174, 0.277, 0.114,  0.082,  0.28),
    "tanks_lox":             (0.054, 0.015, 0.018,      0,  0.21),
    "tanks_lh2":             (0.114, 0.017, 0.018,      0,  0.21),
    "tiles":                 (    0, 0.133,     0,  0.082,   0.5),
    "thermal_control":       (0.143,  0.02, 0.109,  0.082,   0.5),
    "purge_vent_drain":      (0.008, 0.011,     0,  0.082,   0.5),
    "landing_gear":          (0.043,  0.04, 0.064,  0.033,  0.38),
    "propulsion_main":       (0.104, 0.066,     0,  0.011,  0.26),
    "propulsion_rcs":        (0.018,  0.02, 0.017,  0.011,  0.26),
    "propulsion_oms":        (0.019, 0.019, 0.017,  0.011,  0.26),
    "power_apu":             (    0, 0.006, 0.116,  0.056,  0.27),
    "power_battery":         (0.001,     0, 0.018,  0.056,   0.5),
    "power_fuel_cell":       (0.007, 0.007, 0.014,  0.056,   0.5),
    "electrical":            (0.035, 0.065, 0.063,      0, 0.355),
    "hydraulics":            (    0, 0.012,     0,  0.092,  0.28),
    "surface_actuators":     (0.007, 0.018, 0.009,  0.056,  0.28),
    "avionics_gnc":          (0.003, 0.006, 0.016,   0.22,  0.38),
    "avionics_health":       (    0,     0, 0.008,   0.22,   0.5),
    "avionics_comm":         (0.004,  0.01, 0.011,   0.22, 0.394),
    "avionics_displays":     (0.005, 0.013, 0.007,   0.22,   0.5),
    "avionics_instruments":  (0.003, 0.004,     0,   0.22,  0.48),
    "avionics_data":         (0.003, 0.008, 0.027,   0.22,   0.5),
    "environmental_control": (0.016, 0.013, 0.038, 0.0062,  0.34),
    "life_support":          (0.005,  0.02, 0.045, 0.0062,  0.33),
    "personnel_provisions":  (0.008, 0.012, 0.074,  0.036, 0.305),
    "parachutes":            (0.014,     0,  0.08,  0.083,  0.33),
    "escape_system":         (0.012,     0, 0.001,  0.083,  0.17),
    "separation":            (0.005, 0.006,  0.01,  0.083,  0.03),
    "cross_feed":            (0.007,     0,     0,  0.083,   0.5),
    "docking_system":        (    0,     0, 0.006,  0.083,   0.5),
    "manipulator":           (    0,     0,     0,  0.083,   0.5),
    "propulsion_mps":        (0.104, 0.065,     0,  0.011,  0.26),
})
# fmt: on
