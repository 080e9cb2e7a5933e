"""Pieces of HTML for a notebook's cell. Every text is escaped here, so that a user's names stay text."""

from base64 import b64encode
from collections.abc import Iterable, Sequence
from html import escape

_LEFT, _RIGHT = 'style="text-align:left"', 'style="text-align:right"'


class Numeral(str):
    """The text of a number, which a table sets flush right."""

    __slots__ = ()


def _text(text: str) -> str:
    return escape("".join(mark if mark.isprintable() or mark in "\n\xa0" else "\ufffd" for mark in text))


def fragment(title: str, parts: Iterable[str]) -> str:
    """A heading over pieces made by the functions below. Its classes keep MathJax from reading $...$ as a formula."""
    return f'<div class="tex2jax_ignore mathjax_ignore"><h4>{_text(title)}</h4>\n' + "\n".join(parts) + "</div>"


def paragraph(text: str, lead: str = "") -> str:
    """Text that keeps its line breaks, after an optional word in bold."""
    return f'<p style="white-space:pre-wrap">{f"<b>{_text(lead)}</b> " if lead else ""}{_text(text)}</p>'


def image(png: bytes, description: str) -> str:
    source = f"data:image/png;base64,{b64encode(png).decode()}"
    return f'<p><img src="{source}" alt="{_text(description)}" width="720"></p>'


def table(
    title: str,
    headings: Sequence[str],
    rows: Sequence[Sequence[str]],
    totals: Sequence[Sequence[str]] = (),
    most: int | None = None,
) -> str:
    """A table with its totals in bold. Rows beyond the first `most` are folded away, one click from view."""
    if most is not None and len(rows) > most:
        rest = f"<summary>{len(rows) - most:,} more</summary>{table('', headings, rows[most:], totals)}"
        return f"{table(title, headings, rows[:most])}<details>{rest}</details>"
    sides = [
        _RIGHT if any(isinstance(row[place], Numeral) for row in rows) else _LEFT for place in range(len(headings))
    ]

    def line(tag: str, cells: Sequence[str]) -> str:
        pairs = zip(sides, cells, strict=True)
        return "<tr>" + "".join(f"<{tag} {side}>{_text(cell)}</{tag}>" for side, cell in pairs) + "</tr>"

    body = "\n".join([*(line("td", row) for row in rows), *(line("th", row) for row in totals)])
    caption = paragraph("", title) if title else ""
    return f"{caption}<table><thead>{line('th', headings)}</thead><tbody>\n{body}</tbody></table>"
