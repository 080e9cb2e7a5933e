"""The lines under the page: messages or help, the question, and the keys that work here."""

from rich.cells import cell_len

from ram_tui.files.text import printable
from ram_tui.menus import editing
from ram_tui.model.inputs.fields import lookup
from ram_tui.reports.cells import format_cell
from ram_tui.reports.text_layout import bar, shorten, wrap
from ram_tui.tui.answer_line import visible
from ram_tui.tui.background import Job
from ram_tui.tui.controller import Controller
from ram_tui.tui.lines import Line, Span, fit, width_of
from ram_tui.tui.search_lists import UNSEEN, Search
from ram_tui.words import counted

_SIGNS = {"info": "", "warning": "! ", "error": "✗ "}
TALL = 30
"""A window of fewer lines has none to spare."""
_ANSWER = 16
"""The least room for an answer beside its question."""


def remarks(controller: Controller, width: int, most: int) -> list[Line]:
    """The lines of the menus' messages, and of help for the input at hand."""
    messages = [*controller.messages, *controller.viewport.entry.warnings]
    said = [(_SIGNS[message.level] + message.text, message.level) for message in messages]
    if controller.orphans and controller.at_the_start:
        name = controller.orphans[0].name
        said.append((f"! Unsaved work on {name} was kept when RAM last stopped. F7 recovers it.", "warning"))
    lines: list[Line] = [[Span(" "), Span(piece, role)] for text, role in said for piece in wrap(text, width - 2)]
    if len(lines) > most:
        lines[most - 1 :] = [[Span(f" … and {len(lines) - most + 1} more lines. F5 shows them.", "warning", "f5")]]
    about = _about(controller, width - 2) if not lines or controller.viewport.prompt.fields else []
    lines += [[Span(" "), *line] for line in about]
    # A page with inputs always leaves room for their help, so that it does not jump as the cursor moves.
    least = 2 if any(stop.field for row in controller.viewport.page.rows[:3] for stop in row.stops) else 0
    return [*lines, *[[]] * (least - len(lines))][:most]


def _about(controller: Controller, width: int) -> list[Line]:
    """The unit, range and help of the inputs that are asked for, or of the one under the cursor."""
    stop, results = controller.viewport.stop, controller.workspace.results
    asked = controller.viewport.prompt.fields
    names = asked or ([stop.field] if stop and stop.field else [])
    if not names:
        return []
    found = [lookup(name) for name in names]
    facts = [
        f"now {', '.join(format_cell(editing.cell(results, name)) for name in asked)}" if asked else "",
        *dict.fromkeys(f"{field.allowed_for(member)} {field.unit}".strip() for field, member in found),
        editing.mark(results.case, names[0]) if len(names) == 1 else "",
    ]
    if stop and stop.converted:
        facts = facts[-1:]
    head = ", ".join(names if len(names) == 1 else (field.name for field, _ in found))
    text = f"{head}: "
    if summary := "; ".join(filter(None, facts)):
        text += f"{summary}. "
    if len(names) == 1:
        text += found[0][0].help
    first, *rest = wrap(text, width)
    lead = [Span(first[: len(head)], "value"), Span(first[len(head) :], "help")]
    return [lead, *([Span(piece, "help")] for piece in rest)]


def foot(controller: Controller, width: int, height: int, *, in_cell: bool) -> list[Line]:
    """The lines of the question and the keys. In a short window a pause shares one line with the keys."""
    prompt = controller.viewport.prompt
    if height < TALL and prompt.kind == "continue" and len(prompt.question) < width // 2 and not controller.job:
        room = len(prompt.question) + 4 + min(len(controller.viewport.entry.text), 8)
        asked = [Span(f" {printable(prompt.question)} ", "question")]
        entry = controller.viewport.entry.spans(room - width_of(asked), "entry")
        return [[*asked, *entry, *_keys(controller, width - room)]]
    return [*_question(controller, width, in_cell=in_cell), _keys(controller, width)]


def _question(controller: Controller, width: int, *, in_cell: bool) -> list[Line]:
    if controller.job:
        return [_progress(controller.job, len(controller.typed_ahead), width)]
    viewport = controller.viewport
    asked = " ".join(viewport.prompt.question.split())
    asked += "" if viewport.prompt.kind == "continue" or asked.endswith(("?", ":")) else "?"
    *above, last = wrap(asked, width - 2)[-3:]
    if cell_len(last) > width - 3 - (_ANSWER if viewport.prompt.kind in ("value", "text") else 4):
        above, last = [*above, last], ">"
    line = [Span(f" {last} ", "question")]
    if in_cell:
        line.append(Span(visible(viewport.entry.text), "entry"))
    else:
        key = viewport.row.key if viewport.row and viewport.meaning == "Choose" else ""
        line += viewport.entry.spans(width - width_of(line), "entry", "" if key.startswith(UNSEEN) else printable(key))
    return [*([Span(f" {piece}", "question")] for piece in above), line]


def _progress(job: Job, waiting: int, width: int) -> Line:
    done, total = job.progress
    label = "Cancelling. Escape again stops waiting" if job.cancelled else printable(job.task.label)
    line = [Span(f" {shorten(label, width // 2)} ", "question")]
    if total > 0:
        share = min(max(done / total, 0), 1)
        line += [Span("▕", "frame"), Span(bar(share, width // 4), "bar"), Span("▏", "frame"), Span(f"{share:.0%}")]
    else:
        line.append(Span("…"))
    return fit([*line, Span(f"  {counted(waiting, 'key')} waiting" if waiting else "", "faint")], width)


def _keys(controller: Controller, width: int) -> Line:
    """The keys that work here, the most wanted first, as far as they fit."""
    viewport = controller.viewport
    if controller.job:
        offered = [("Esc", "Cancel", "escape")]
    elif controller.zoomed:
        offered = [("Esc", "Back", "escape"), ("+ -", "Zoom", ""), ("←↑↓→", "Pan", ""), ("R", "Reset", "")]
        if len(viewport.page.plots) > 1:
            offered.append(("PgDn", "Next", "pagedown"))
    else:
        meaning = viewport.meaning if isinstance(viewport.prompt, Search) or not viewport.entry.text else ""
        offered = [
            (command.shown, command.label, command.keys[0])
            for command in controller.commands
            if command.offered(controller)
        ]
        if viewport.window()[1].stop < len(viewport.page.lines) and not viewport.cursor:
            offered.insert(1, ("PgDn", "More", "pagedown"))
        if meaning:
            offered = [entry for entry in offered if entry[1] != meaning]
            offered.insert(1, ("Enter", meaning, "enter"))
        offered.insert(1, ("Esc", "Keep" if viewport.prompt.fields else "Back", "escape"))
    line: list[Span] = []
    for name, label, key in offered:
        entry = [Span(f" {name}", "key name", key or None), Span(f" {label} ", "key label", key or None)]
        if width_of([*line, *entry]) <= width:
            line += entry
    return fit(line, width)
