"""Makes the pictures in screenshots/ from the real app: `python -m dev.screenshots [FOLDER [NAME]...]`."""

import asyncio
import os
import re
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from textual import events

from ram_tui.tui.app import RamApp
from ram_tui.workspace import Workspace

ORBITER = "ORBITER\n2\n3\n1\n165000\n2\n122,78\n\n\n\n"
"""Names the vehicle, gives it the size of the shuttle orbiter, and ends in the main menu."""
CORRECTED = "<ctrl+p>corrected.personnel\n1\n"
RECORDED = "9\n\n4\n3\n0\n" + "\n".join(f"2\n3\n7\n{year}\n\n\n\n3\n\n" for year in (1996, 2005, 2015, 2030))
"""Records four technology years, and ends on the records."""


class Scene(NamedTuple):
    keys: str
    """Typed as it stands, except that <name> presses the key of that name."""
    size: tuple[int, int] = (80, 25)


SCENES = {
    "main": Scene(ORBITER + CORRECTED + "2\n6\n5\n6\n4\n3\n4\n<down><down><down>", (128, 34)),
    "opening": Scene(""),
    "menu": Scene(ORBITER + "<down><down>"),
    "editing": Scene(ORBITER + "2\n8\n3\n10,1,,2,,3\n<down><right><right><f2>4.5"),
    "report": Scene(ORBITER + CORRECTED + "4\n5\n<down><down><down>", (112, 42)),
    "explain": Scene(ORBITER + "<f3>4\n<down>", (100, 34)),
    "palette": Scene(ORBITER + "<ctrl+p>crew til"),
    "tornado": Scene(ORBITER + CORRECTED + "11\n3\n1\n", (100, 36)),
    "recorded": Scene(ORBITER + CORRECTED + RECORDED, (132, 42)),
    "trade-app": Scene(
        "<ctrl+n>BOOSTER\nbooster\n60000\n\n\n9\n<escape>\n\n0\n14\n"
        "<ctrl+n>ORBITER\norbiter\n165000\n<escape>\n\n0\n11\n10\n3\nBOOSTER\n2\n5\n\n\n1\n",
        (100, 36),
    ),
    "light": Scene(ORBITER + CORRECTED + "<f9>4\n3\n", (100, 30)),
}


async def picture(scene: Scene, folder: Path) -> str:
    app = RamApp(Workspace(folder), folder / "state")
    async with app.run_test(size=scene.size) as pilot:
        for key, text in re.findall(r"<([a-z0-9+]+)>|([^<]+)", scene.keys):
            app.post_message(events.Key(key, None) if key else events.Paste(text))
            await pilot.pause()
            while not app.settled:  # Escape would cancel a study that still runs.
                await pilot.pause(0.02)
        await pilot.pause()
        if app.controller.faults:
            raise app.controller.faults[0]
        return self_contained(app.export_screenshot(title="ram", simplify=True))


def self_contained(svg: str) -> str:
    """Without the font that would be fetched from the web, and with blanks that every viewer keeps."""
    svg = re.sub(r"@font-face \{.*?\}", "", svg, flags=re.DOTALL).replace("<svg ", '<svg xml:space="preserve" ', 1)
    # At this size these fonts are as wide as the cells, which keeps the columns in a viewer that ignores `textLength`.
    svg = svg.replace("font-size: 20px", "font-size: 20.26px")
    return svg.replace("Fira Code, monospace", "DejaVu Sans Mono, Menlo, Consolas, monospace")


def main(target: Path, names: Sequence[str]) -> None:
    os.environ.pop("NO_COLOR", None)
    for name in names or SCENES:
        with tempfile.TemporaryDirectory() as folder:
            (target / f"{name}.svg").write_text(asyncio.run(picture(SCENES[name], Path(folder))), encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parents[1] / "screenshots", sys.argv[2:])
