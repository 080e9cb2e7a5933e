"""The strip at the top: the headline results, how the last edit moved them, and how far to trust them."""

import re
import textwrap
from typing import NamedTuple

from ram_tui.files.numbers import format_number
from ram_tui.files.text import printable
from ram_tui.model.case import Case
from ram_tui.model.results import Results
from ram_tui.tui.lines import Explain, Line, Span, fit, spread
from ram_tui.workspace import Workspace


class Headline(NamedTuple):
    result: str
    label: str
    long_label: str
    more_is_better: bool = False
    counted: bool = False


HEADLINES = (
    Headline("mission_reliability", "Reliability", "Mission reliability", more_is_better=True),
    Headline("total_manhours", "Manhours", "Manhours a mission"),
    Headline("manpower", "Manpower", "Manpower, people", counted=True),
    Headline("turn_time_days", "Turn time, days", "Turn time, days"),
    Headline("fleet_size", "Fleet size", "Fleet size", counted=True),
)

_BAND = Span(" ", "band")
_LONG_WAY = re.compile("^Correcting .*? moves")


class Notices(NamedTuple):
    """What takes too long to find between a key and the screen."""

    results: Results
    alert: str | None
    caution: str | None


def notices_of(results: Results) -> Notices:
    from ram_tui.studies.cautions import cautions
    from ram_tui.studies.corrections import alert

    try:
        return Notices(results, alert(results, remedy=""), cautions(results).line)
    except Exception as error:  # Silence would read as "nothing to warn of".
        return Notices(results, None, f"These results could not be checked: {error}")


def strip(workspace: Workspace, notices: Notices | None, width: int) -> list[Line]:
    room = width // len(HEADLINES)
    labels: list[Span] = []
    values: list[Span] = []
    for headline in HEADLINES:
        label = headline.long_label if room > 20 else headline.label
        labels += fit([_BAND, Span(label, "band", Explain(headline.result))], room, _BAND)
        values += fit([_BAND, *_figure(headline, workspace, room - 1)], room, _BAND)
    return [fit(labels, width, _BAND), fit(values, width, _BAND), *_trust(workspace.results, notices, width)]


def _figure(headline: Headline, workspace: Workspace, room: int) -> Line:
    now = workspace.results[headline.result]
    before = workspace.previous[headline.result] if workspace.previous else now
    change = f" {movement(before, now, counted=headline.counted)}" if workspace.previous else ""
    figure = format_number(now)
    if len(figure + change) > room:
        figure = format_number(now, 4)
    role = "band" if change == " =" else "band better" if (now > before) == headline.more_is_better else "band worse"
    return [Span(figure, "band value", Explain(headline.result)), Span(change, role)]


def movement(before: float, now: float, *, counted: bool = False) -> str:
    """How a result moved, in a few characters: a count by its difference, others by their share or ratio."""
    if abs(now - before) <= abs(before) * 1e-12:
        return "="
    arrow, share = "▲" if now > before else "▼", abs(now - before) / abs(before or 1)
    if counted or not before:
        return arrow + format_number(abs(now - before), 4)
    if share >= 9:
        return f"{arrow}×{format_number(now / before, 2)}"
    if share < 1e-4:
        return f"{arrow}<.01%"
    if now and 0.995 <= share < 1 and now < before:
        return f"{arrow}>99%"
    return f"{arrow}{format_number(share * 100, 2 if share < 1 else 3)}%"


def basis(case: Case) -> str:
    switches = case["corrected"]
    used = int(sum(switches))
    return "corrected" if used == len(switches) else f"corrected: {used} of {len(switches)}" if used else "as listed"


def _whole_words(text: str, width: int) -> str:
    """A number that was cut short would read as another."""
    return textwrap.shorten(text, width, placeholder=" …", break_on_hyphens=False)


def _trust(results: Results, notices: Notices | None, width: int) -> list[Line]:
    # Until the new ones are found, the last notices stay, without their colour, so that the lines do not flicker.
    role = "band warning" if notices and notices.results is results else "band"
    alert = _LONG_WAY.sub("Corrections move", printable(notices.alert or "")) if notices else ""
    said = [*results.warnings, *([notices.caution] if notices and notices.caution else [])]
    count = f"{len(said)} warnings: " if len(said) > 1 else ""
    badge = Span(f" {basis(results.case)} ", "badge", "f5")
    alert = _whole_words(alert, width - len(badge.text) - 3)
    if said:
        words = _whole_words(f"! {count}{printable(said[0])}", width - 5)
        summary = Span(words, "band warning" if results.warnings else role, "f5")
    else:
        summary = Span("No warnings." if role == "band warning" else "Checking…", "band")
    detail = [Span(" F5 ", "band value", "f5")]
    return [
        fit([_BAND, badge, Span(f" {alert}", role, "f5")], width, _BAND),
        spread([_BAND, summary], detail if said or alert else [], width, _BAND),
    ]
