"""Makes the pictures of the brief and of the trade page in Chromium: `python -m dev.brief_picture`."""

import sys
import tempfile
from pathlib import Path

from ram_tui import Case, estimate, of_kind
from ram_tui.studies.brief.page import write_page
from tests.support import chromium

KESTREL = Case(dry_weight=180_000, length=150, wing_span=90, passengers=0, technology_year=2025, missions_per_year=24)
TRADE = {
    "Orbiter": of_kind("orbiter").replace(dry_weight=165_000),
    "Booster": of_kind("booster").replace(dry_weight=60_000, main_engines=9),
    "Spaceplane": of_kind("spaceplane").replace(dry_weight=22_000),
}


def main(screenshots: Path) -> None:
    if not chromium.PATH:
        sys.exit("Chromium is not on the PATH.")
    with tempfile.TemporaryDirectory() as folder, chromium.browser() as browser:
        for name, vehicles in (("brief", KESTREL), ("trade", TRADE)):
            path = Path(folder, f"{name}.html")
            write_page(path, estimate(vehicles), "Kestrel")
            page = browser.new_page(device_scale_factor=2, viewport={"width": 1200, "height": 900})
            page.goto(path.as_uri())
            page.locator(".sheet").screenshot(path=screenshots / f"{name}.png")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parents[1] / "screenshots")
