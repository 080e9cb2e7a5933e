"""The side panel of a wide window: which subsystems drive unreliability, manhours and turn time."""

import numpy as np

from ram_tui.files.numbers import format_number
from ram_tui.files.text import printable
from ram_tui.model.case import subsystem_names
from ram_tui.model.results import Results
from ram_tui.model.wbs import SUBSYSTEMS
from ram_tui.reports.text_layout import bar
from ram_tui.tui.lines import Explain, Line, Span, fit

_RANKINGS = (
    ("Unreliability (1 − reliability)", "reliability"),
    ("Manhours a mission", "manhours"),
    ("Hours of work on the vehicle", "maintenance_time"),
)


def drivers(results: Results, width: int, height: int) -> list[Line]:
    names = [printable(name) for name in subsystem_names(results.case)]
    count = max((height + 1) // len(_RANKINGS) - 2, 1)
    label = min(width * 11 // 20, 28)
    lines: list[Line] = []
    for title, result in _RANKINGS:
        values = 1 - results[result] if result == "reliability" else results[result]
        lines.append([Span(title, "heading")])
        ranked = [index for index in np.argsort(-values, kind="stable")[:count] if values[index] > 0]
        figures = [format_number(values[index], 4) for index in ranked]
        room = max([6, *map(len, figures)]) + 1
        for index, figure in zip(ranked, figures, strict=True):
            target = Explain(f"{result}.{SUBSYSTEMS.keys[index]}")
            share = Span(" " + bar(values[index] / values.max(), width - label - room - 1), "bar", target)
            lines.append(
                [*fit([Span(names[index], "plain", target)], label), Span(figure.rjust(room), "value", target), share]
            )
        lines.append([])
    return lines
