"""Pieces of the generated pages."""

import re
from collections.abc import Iterable, Mapping


def table(headings: Iterable[str], rows: Iterable[Iterable[str]]) -> str:
    headings = list(headings)
    return "\n".join(f"| {' | '.join(row)} |" for row in (headings, ["---"] * len(headings), *rows))


def filled(page: str, blocks: Mapping[str, str]) -> str:
    """A page with new text between each `<!-- generated: NAME -->` and its `<!-- end -->`."""
    for name, block in blocks.items():
        start, end = f"<!-- generated: {name} -->", "<!-- end -->"
        before, after = re.split(f"{start}.*?{end}", page, flags=re.DOTALL)
        page = f"{before}{start}\n{block}\n{end}{after}"
    return page
