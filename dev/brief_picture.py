"""Makes screenshots/brief.png, the brief of docs/first-estimate.md, in Chromium: `python -m dev.brief_picture`."""

import sys
import tempfile
from pathlib import Path

from ram_tui import Case, estimate
from ram_tui.studies.brief.page import write_brief
from tests.support import chromium

KESTREL = Case(dry_weight=180_000, length=150, wing_span=90, passengers=0, technology_year=2025, missions_per_year=24)


def main(target: Path) -> None:
    if not chromium.PATH:
        sys.exit("Chromium is not on the PATH.")
    with tempfile.TemporaryDirectory() as folder, chromium.browser() as browser:
        brief = Path(folder, "brief.html")
        write_brief(brief, estimate(KESTREL), "Kestrel")
        page = browser.new_page(device_scale_factor=2, viewport={"width": 1200, "height": 900})
        page.goto(brief.as_uri())
        page.locator(".sheet").screenshot(path=target)


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parents[1] / "screenshots" / "brief.png")
