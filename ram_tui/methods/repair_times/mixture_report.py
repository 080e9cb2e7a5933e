"""What the thesis's method shows for a table of subsystems."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from ram_tui.methods.repair_times.layout import percentile_columns, round_step, summary_columns
from ram_tui.methods.repair_times.mixture import LOWEST_CORRECTED_MSBF, Repairs, Vehicle, percentile
from ram_tui.methods.repair_times.squadron import operate
from ram_tui.methods.repair_times.table import fighter
from ram_tui.reports.document import Cell, Chart, Column, Document, Series, Table
from ram_tui.studies.repairs import PERCENTILES, Floats
from ram_tui.words import TYPED, significant

_Curves = dict[str, Callable[[ArrayLike], Floats]]


def mixture_document(vehicle: Vehicle) -> Document:
    """The vehicle's repair time and each subsystem's. For the thesis's own data, its printed results too."""
    curves: _Curves = {"Single fault": vehicle.single_fault.cdf}
    if vehicle.is_correctable:
        curves["Adjusted"] = vehicle.adjusted_cdf
    curves["Longest repair"] = vehicle.longest_repair_cdf
    hours = _time_steps(vehicle)
    chances = {label: cdf(hours).tolist() for label, cdf in curves.items()}
    title = "Chance that the repair is done"
    chart = Chart(title, "Hours", "Chance", [Series(label, hours, values) for label, values in chances.items()])
    parts: list[Table | Chart | str] = [
        _vehicle_table(vehicle),
        _percentile_table(curves),
        _subsystem_table(vehicle),
        Table(
            title,
            [Column("Time", "h", digits=TYPED), *(Column(label, digits=4) for label in curves)],
            list(zip(hours, *chances.values(), strict=True)),
        ),
        chart,
    ]
    if vehicle == fighter():
        parts.append(_printed_table(vehicle))
    mean, most = significant(vehicle.single_fault.mean_hours), percentile(vehicle.single_fault.cdf, 0.9)
    tail = "" if most is None else f", and 90% take at most {significant(most)} h"
    answer = f"A single fault takes {mean} h to repair on average{tail}."
    return Document(f"Repair-time distribution: {vehicle.source}", parts, _warnings(vehicle), [answer, chart])


def _time_steps(vehicle: Vehicle) -> list[float]:
    """Up to 40 round steps, as far as the time by which 999 repairs in 1,000 are done."""
    last = percentile(vehicle.longest_repair_cdf, 0.999) or vehicle.single_fault.mean_hours
    step = round_step(last / 40)
    return [float(f"{count * step:.6g}") for count in range(1, math.ceil(last / step) + 1)]


def _vehicle_table(vehicle: Vehicle) -> Table:
    rows: list[list[Cell]] = [
        ["Reliability for one sortie", vehicle.reliability, ""],
        ["Mean sorties between failures (MSBF)", vehicle.msbf, "sorties"],
        ["Mean repair time, single fault", vehicle.single_fault.mean_hours, "h"],
        ["Variance of repair time, single fault", vehicle.single_fault.variance, "h²"],
    ]
    return Table("Vehicle", [Column("Quantity"), Column("Value", digits=4), Column("Unit")], rows)


def _percentile_table(curves: _Curves) -> Table:
    return Table(
        "Percentiles of repair time, given a fault",
        [Column("Model"), *percentile_columns()],
        [[label, *(percentile(cdf, chance) for chance in PERCENTILES)] for label, cdf in curves.items()],
        notes=[
            "Single fault: the thesis's mixture. Adjusted: with its correction for several faults at once.",
            "Longest repair: our exact form of what that correction approximates. Faults are repaired in parallel.",
            "The spread of each repair is the one that the table of subsystems gives.",
        ],
    )


def _summary(repairs: Repairs) -> list[Cell]:
    percentiles = [percentile(repairs.cdf, chance) for chance in PERCENTILES]
    return [repairs.mean_hours, math.sqrt(repairs.variance), *percentiles]


def _subsystem_table(vehicle: Vehicle) -> Table:
    return Table(
        "Repair time of each subsystem",
        [Column("Subsystem"), Column("MSBF", digits=4), Column("Share"), *summary_columns()],
        [
            [subsystem.name, subsystem.msbf, share, *_summary(subsystem.repairs)]
            for subsystem, share in zip(vehicle.subsystems, vehicle.shares, strict=True)
        ],
        totals=[["Vehicle, single fault", vehicle.msbf, 1.0, *_summary(vehicle.single_fault)]],
    )


def _printed_table(vehicle: Vehicle) -> Table:
    single = vehicle.single_fault
    squadron = operate(vehicle.reliability, vehicle.adjusted_cdf)
    compared: list[tuple[str, float, float | Floats]] = [
        ("Reliability", 0.9004, vehicle.reliability),
        ("MSBF", 9.5324, vehicle.msbf),
        ("Mean repair time (h)", 1.7439, single.mean_hours),
        ("Variance (h²)", 0.9492, single.variance),
        ("Done in 2 h, single fault", 0.6668, single.cdf(2)),
        ("Done in 2 h, adjusted", 0.6555, vehicle.adjusted_cdf(2)),
        ("Done in 4 h, single fault", 0.9714, single.cdf(4)),
        ("Done in 4 h, adjusted", 0.9700, vehicle.adjusted_cdf(4)),
        ("Squadron's mean availability", 0.8656, squadron.mean_availability),
        ("Squadron's lowest availability", 0.7697, squadron.lowest_availability),
        ("Sorties an aircraft a day", 5.5035, squadron.sorties_per_aircraft_day),
    ]
    return Table(
        "Beside the thesis's printed results (Appendices C and E)",
        [Column("Quantity"), Column("Printed", digits=5), Column("Computed", digits=6)],
        [[name, printed, float(computed)] for name, printed, computed in compared],
        notes=["The squadron has 24 aircraft, 2.4 h sorties, 0.4 h turns, and 10 launches an hour for 16 h a day."],
    )


def _warnings(vehicle: Vehicle) -> list[str]:
    if not vehicle.is_correctable:
        return [
            f"The vehicle's MSBF is {vehicle.msbf:.3g}, and the thesis fitted its correction down to "
            f"{LOWEST_CORRECTED_MSBF} only, so it is left out. Several faults at once are usual here: "
            "use the longest repair, not the single fault."
        ]
    ceiling = float(vehicle.adjusted_cdf(np.inf))
    if ceiling < 0.9995:
        return [
            f"At this reliability the thesis's correction levels off at {ceiling:.4f} and never reaches 1, so it "
            "overstates high percentiles. Use the longest repair for those."
        ]
    return []
