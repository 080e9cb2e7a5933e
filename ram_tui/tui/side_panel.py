"""The side panel of a wide window: which subsystems drive unreliability, manhours and turn time."""

import numpy as np

from ram_tui.files.text import printable
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.labels import subsystem_labels
from ram_tui.model.results import Results
from ram_tui.reports.text_layout import bar
from ram_tui.tui.lines import Explain, Line, Span, fit
from ram_tui.words import significant

_RANKINGS = (
    ("Chance of a critical failure", "reliability"),
    ("Manhours a flight", "manhours"),
    ("Hours of work on the vehicle", "maintenance_time"),
)


def panel_lines(results: Results, width: int, height: int) -> list[Line]:
    """The panel's lines: three rankings of the subsystems, each as long as the height allows."""
    names = [printable(label.words) for label in subsystem_labels(results.case).values()]
    count = max((height + 1) // len(_RANKINGS) - 2, 1)
    label = min(width * 11 // 20, 22)
    lines: list[Line] = []
    for title, result in _RANKINGS:
        values = 1 - results[result] if result == "reliability" else results[result]
        lines.append([Span(title, "heading")])
        ranked = [index for index in np.argsort(-values, kind="stable")[:count] if values[index] > 0]
        figures = [significant(values[index]) for index in ranked]
        room = max([6, *map(len, figures)]) + 1
        for index, figure in zip(ranked, figures, strict=True):
            target = Explain(f"{result}.{SUBSYSTEMS.keys[index]}")
            share = Span(" " + bar(values[index] / values.max(), width - label - room - 1), "bar", target)
            lines.append(
                [*fit([Span(names[index], "plain", target)], label), Span(figure.rjust(room), "value", target), share]
            )
        lines.append([])
    return lines
