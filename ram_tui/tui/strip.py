"""The strip at the top: the headline results, how the last edit moved them, and how far to trust them."""

import re
import textwrap
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from ram_tui.files.numbers import format_number
from ram_tui.files.text import printable
from ram_tui.model.case import Case
from ram_tui.model.results import Results
from ram_tui.tui.lines import Explain, Line, Span, fit, spread
from ram_tui.workspace import Workspace

if TYPE_CHECKING:
    from ram_tui.studies.cautions import Cautions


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
_MOVES = re.compile(r"^Correcting .*? moves (.*)\.$")
_SHOWN_ABOVE = re.compile(r" from \S+ to| days")


class Notices(NamedTuple):
    """What takes too long to find between a key and the screen. Each is said in several ways, the longest first."""

    results: Results
    alert: Sequence[str]
    caution: Sequence[str]


def notices_of(results: Results) -> Notices:
    from ram_tui.studies.cautions import cautions
    from ram_tui.studies.corrections import alert

    try:
        return Notices(
            results, _alert_wordings(results, alert(results, remedy="")), _caution_wordings(cautions(results))
        )
    except Exception as error:  # Silence would read as "nothing to warn of".
        return Notices(results, [], [f"These results could not be checked: {error}"])


def _alert_wordings(results: Results, alert: str | None) -> list[str]:
    """The present values stand just above, so a short line gives the corrected ones alone."""
    if not (found := _MOVES.match(alert or "")):
        return [alert, "Corrected, this case has no answer."] if alert else []
    moved = _SHOWN_ABOVE.sub("", found[1]).split(", ")
    fewer = [[*moved[:count], f"{len(moved) - count} more"] for count in range(len(moved) - 1, 0, -1)]
    long, short = (
        ("The others move", "With all") if any(results.case["corrected"]) else ("Corrections move", "If corrected")
    )
    return [f"{long} {found[1]}.", *(f"{short}: {', '.join(some)}." for some in (moved, *fewer))]


def _caution_wordings(found: "Cautions") -> list[str]:
    """The doubt on which the results lean most matters more than how many there are of each kind."""
    if not found.line:
        return []
    count = f"{len(found.ranked)} doubt{'s' * (len(found.ranked) > 1)}"
    worst = [f"{doubt.words} ({effect})" for doubt, effect in found.ranked[:2] if effect.size]
    if not worst:
        return [found.line, f"{count} about the regressions. No headline result moves."]
    doubt, effect = found.ranked[0]
    return [
        found.line,
        f"{count} about the regressions. Largest: {', then '.join(worst)}.",
        f"{count} about the regressions. Largest: {worst[0]}.",
        f"{count}. Largest: {worst[0]}.",
        f"{count}, up to {effect}: {doubt.words}.",
    ]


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


def _fitting(wordings: Sequence[str], width: int) -> str:
    """The first that fits, or else whole words of the last: a number that was cut short would read as another."""
    text = next((text for text in wordings if len(text) <= width), wordings[-1] if wordings else "")
    return textwrap.shorten(printable(text), width, placeholder=" …", break_on_hyphens=False)


def _trust(results: Results, notices: Notices | None, width: int) -> list[Line]:
    # Until the new ones are found, the last notices stay, without their colour, so that the lines do not flicker.
    role = "band warning" if notices and notices.results is results else "band"
    said = [*([warning] for warning in results.warnings), *([notices.caution] if notices and notices.caution else [])]
    count = f"{len(said)} warnings: " if len(said) > 1 else ""
    badge = Span(f" {basis(results.case)} ", "badge", "f5")
    alert = _fitting(notices.alert if notices else [], width - len(badge.text) - 2)
    if said:
        words = _fitting([f"! {count}{wording}" for wording in said[0]], width - 5)
        summary = Span(words, "band warning" if results.warnings else role, "f5")
    else:
        summary = Span("No warnings." if role == "band warning" else "Checking…", "band")
    detail = [Span(" F5 ", "band value", "f5")]
    return [
        fit([_BAND, badge, Span(f" {alert}", role, "f5")], width, _BAND),
        spread([_BAND, summary], detail if said or alert else [], width, _BAND),
    ]
