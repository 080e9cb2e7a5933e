"""Documents as plain text."""

import unicodedata

from ram_tui.reports.document import Chart, Document, Table, for_screen
from ram_tui.reports.table_layout import PRINTED, bands
from ram_tui.reports.text_layout import length, wrap

WIDTH = 80

_STAND_INS = {
    **dict.fromkeys("█▉▊▋▌▇▆▅▄", "#"),
    **dict.fromkeys("▍▎▏│", "|"),
    **dict.fromkeys("▃▂▁", "_"),
    **dict.fromkeys("┤┬└", "+"),
    **dict.fromkeys("─−–—", "-"),
    **dict.fromkeys(map(chr, range(0x2800, 0x2900)), "*"),
    **dict(zip("░▒▓×·÷≈", ":=%x*/~", strict=True)),
    **dict(zip("±≤≥→²³√σ…", ["+/-", "<=", ">=", "->", "^2", "^3", "sqrt", "sigma", "..."], strict=True)),
}


def to_text(document: Document, width: int = WIDTH) -> str:
    """The title and the parts, each line within `width` unless one word or number is longer. Warnings are left out."""
    document, blocks = for_screen(document), []
    if document.title:
        title = _paragraph(document.title, width)
        blocks.append([*title, "=" * min(max(map(length, title)), width)])
    for part in document.parts:
        if isinstance(part, Table):
            blocks.append(_table_lines(part, width))
        elif isinstance(part, Chart):
            from ram_tui.reports.text_chart import chart_lines

            blocks.append(chart_lines(part, width))
        else:
            blocks.append(_paragraph(part, width))
    return "\n".join("".join(f"{line}\n" for line in block) for block in blocks)


def _paragraph(text: str, width: int) -> list[str]:
    return wrap(text, width, split_words=False)


def _table_lines(table: Table, width: int) -> list[str]:
    """A table as lines of text. One too wide for `width` continues below, with its first column repeated."""
    lines = _paragraph(table.title, width) if table.title else []
    rows, body = [*table.rows, *table.totals], len(table.rows)
    for index, band in enumerate(bands(table.columns, rows, width, PRINTED, ranked=body)):
        if index:
            lines.append("")
        rule = (" " * band.gap).join("-" * laid.room for laid in band.columns)
        lines += [*map(str.rstrip, band.headings()), rule]
        for row in range(len(rows)):
            if row == body > 0:
                lines.append(rule)
            lines += ["".join(piece.text for piece in line).rstrip() for line in band.lines(row, bars=row < body)]
    return lines + [line for note in table.notes for line in _paragraph(note, width)]


def encodable(text: str, encoding: str) -> str:
    """`text` with the nearest ASCII in place of each character that `encoding` lacks."""
    missing = [character for character in set(text) if not character.encode(encoding, "ignore").decode(encoding)]
    return text.translate({ord(character): _stand_in(character) for character in missing})


def _stand_in(character: str) -> str:
    letters = unicodedata.normalize("NFD", character).encode("ascii", "ignore").decode()
    return _STAND_INS.get(character) or letters or "?"
