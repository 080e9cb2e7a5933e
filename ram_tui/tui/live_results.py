"""The results that every screen shows.

The strip at the top has the headline results, how the last edit moved them, and how far to trust them. In a wide window
a side panel ranks the subsystems that drive them.
"""

import textwrap
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ram_tui.caveats import Caveat
from ram_tui.files.text import printable
from ram_tui.menus.navigation import paths
from ram_tui.model.inputs.basis import basis_name, staffing_sentence
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.labels import subsystem_labels
from ram_tui.model.operations import way_of
from ram_tui.model.results import Results
from ram_tui.reports.text_layout import bar
from ram_tui.review.warnings import warnings_of
from ram_tui.tui.lines import Explain, Line, Span, fit, spread
from ram_tui.words import counted, significant
from ram_tui.workspace import Workspace


class Headline(NamedTuple):
    result: str
    label: str
    long_label: str
    more_is_better: bool = False
    counted: bool = False


HEADLINES = (
    Headline("mission_reliability", "Reliability", "Mission reliability", more_is_better=True),
    Headline("total_manhours", "Manhours", "Manhours a flight"),
    Headline("manpower", "Manpower", "Manpower, people", counted=True),
    Headline("turn_time_days", "Turn, workdays", "Turn time, workdays"),
    Headline("fleet_size", "Fleet size", "Fleet size", counted=True),
)

_BAND = Span(" ", "band")
_BASES = {
    "as listed": "The 1996 equations, slips included.",
    "corrected": "The 1996 equations, with their slips mended.",
    "refit": "Equations fitted anew to the aircraft.",
}


class StripWarnings(NamedTuple):
    """The short warnings on some results. The app finds them once the keys rest, since that takes several runs."""

    results: Results
    sentences: Sequence[str]


def check(results: Results) -> StripWarnings:
    try:
        return StripWarnings(
            results, [it.in_one_line(paths()) for it in warnings_of(results) if isinstance(it, Caveat)]
        )
    except Exception as error:  # Silence would read as "nothing to warn of".
        return StripWarnings(results, [f"These results could not be checked: {error}"])


def headlines(results: Results) -> Sequence[Headline]:
    """With a team the manhours include the phase inspections, as they do in the estimate."""
    if results.case["staffing"] != "team":
        return HEADLINES
    return [it._replace(result="all_manhours") if it.result == "total_manhours" else it for it in HEADLINES]


def strip(workspace: Workspace, checked: StripWarnings | None, width: int) -> list[Line]:
    room = width // len(HEADLINES)
    labels: list[Span] = []
    values: list[Span] = []
    for headline in headlines(workspace.results):
        label = headline.long_label if room > 20 else headline.label
        labels += fit([_BAND, Span(label, "band", Explain(headline.result))], room, _BAND)
        values += fit([_BAND, *_figure(headline, workspace, room - 1)], room, _BAND)
    return [
        fit(labels, width, _BAND),
        fit(values, width, _BAND),
        *_basis_and_warning(workspace.results, checked, width),
    ]


def _figure(headline: Headline, workspace: Workspace, room: int) -> Line:
    now = workspace.results[headline.result]
    before = workspace.previous[headline.result] if workspace.previous else now
    change = f" {movement(before, now, counted=headline.counted)}" if workspace.previous else ""
    figure = significant(now)
    if len(figure + change) > room:
        figure = _short_figure(now)
    if len(figure + change) > room:
        change = f" {movement(before, now)}"
    role = "band" if change == " =" else "band better" if (now > before) == headline.more_is_better else "band worse"
    return [Span(figure, "band value", Explain(headline.result)), Span(change, role)]


def _short_figure(value: float) -> str:
    """A long number in few characters: 1.25M, or 3e+09."""
    return f"{significant(value / 1e6, 3)}M" if 1e6 <= abs(value) < 1e9 else f"{value:.2g}"


def movement(before: float, now: float, *, counted: bool = False) -> str:
    """How a result moved, in a few characters: a count by its difference, others by their share or ratio."""
    if abs(now - before) <= abs(before) * 1e-12:
        return "="
    arrow, share = "▲" if now > before else "▼", abs(now - before) / abs(before or 1)
    if counted or not before:
        return arrow + significant(abs(now - before))
    if share >= 9:
        return f"{arrow}×{significant(now / before, 2)}"
    if share < 1e-4:
        return f"{arrow}<0.01%"
    if now and 0.995 <= share < 1 and now < before:
        return f"{arrow}>99%"
    return f"{arrow}{significant(share * 100, 2 if share < 1 else 3)}%"


@lru_cache(maxsize=1)
def _label(results: Results) -> tuple[str, str, str]:
    """What the figures are: a name, a whole description, and the part of it that a narrow window must still show."""
    if way := way_of(results.case):
        turn = f"A turn is {significant(results['calendar_turn_days'])} calendar days."
        return f"refit, {way}-like", f"These are the figures of that column of the estimate. {turn}", turn
    name, staffing = basis_name(results.case), staffing_sentence(results.case)
    return name, _BASES.get(name, "The 1996 equations, partly mended.") + staffing, staffing.strip()


def _basis_and_warning(results: Results, checked: StripWarnings | None, width: int) -> list[Line]:
    """The basis, or the column of the estimate, on one line, and the most important warning on the next."""
    # Until the new ones are found, the last warnings stay, without their colour, so that the lines do not flicker.
    role = "band warning" if checked and checked.results is results else "band"
    sentences = checked.sentences if checked else []
    name, about, short_about = _label(results)
    count = f" F5: {counted(len(sentences), 'warning')} " if sentences else ""
    badge = Span(f" {name} ", "badge", "f5")
    if len(badge.text + about + count) + 2 > width:
        about = short_about
    if sentences:
        # Whole words only: a number that was cut short would read as another.
        first = Span(textwrap.shorten(printable(sentences[0]), width - 2, placeholder=" …"), role, "f5")
    else:
        first = Span("No warnings." if role == "band warning" else "Checking…", "band")
    return [
        spread([_BAND, badge, Span(f" {about}", "band", "f5")], [Span(count, "band value", "f5")], width, _BAND),
        fit([_BAND, first], width, _BAND),
    ]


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
