"""Random key scripts. Each is made by answering our own menus' prompts, so it stays in step with them."""

import math
from pathlib import Path
from random import Random

from ram_tui.menus import filing, main
from ram_tui.menus.prompt import Prompt
from ram_tui.menus.replay import run_on
from ram_tui.menus.session import Session
from ram_tui.model import frozen
from ram_tui.model.inputs.fields import FIELDS, Range, lookup
from ram_tui.model.inputs.wbs import AVIONICS, SUBSYSTEMS
from ram_tui.workspace import Workspace
from tests.support.key_scripts import Shown, shown_at

NAMES = ("ALPHA", "beta", "Gamma 3")
MISTAKES = (
    "",
    "0",
    "-1",
    "35",
    "99",
    "999",
    "1.5",
    "1e9",
    "17",
    "abc",
    "1,2",
    "1,2,3,4,5",
    ",,,,,",
    '"a,b"',
    "Y",
    " 2",
)

_MAIN_CHOICES = [1, 1, *[2] * 10, 3, 3, 3, 4, 5, 5, 6, 7, 8, 9, 9]
_ENDING = ["3", "4", "6", "8", "10"]
_COMPUTED_SCREENS = ("CRITICAL FAILURE RATE", "SCHEDULED MAINTENANCE -", "Periodic", "FRACTION OFF VEHICLE")
_FIXED = {
    "ENTER NEW VALUES": ("1,2,3,4,5,6",),
    "ENTER NEW PARAMETERS": ("1,2,.003,4,5",),
    "ENTER NEW FACTOR": (".9", "1.1", "1.25"),
    "ENTER New percent": ("25", "40", "75"),
    "enter 0 for PCT": ("0", "1"),
    "ENTER A 0 FOR PCT": ("0", "1", "2"),
    "Enter number of shifts": ("0", "1", "2", "3"),
    "Enter the number of wild": ("0", "1", "2"),
    "ENTER RETURN TO PROCEED": ("", "", "", "", "1"),
}
_RANGES = {
    "dry_weight": (8000, 300_000),
    "technology_year": (1990, 2015),
    "orbit_end": (20, 40),
    "mission_end": (72, 200),
    "growth_mission": (1, 30),
    "specified_reliability": (0.95, 0.9995),
    "tank_reliability": (0.9, 1),
    "booster_reliability": (0.9, 1),
    "crews": (0.5, 6),
    "units": (1, 4),
    "inspection_interval": (0.5, 10),
    "weight": (100, 20_000),
}


class Walk:
    """A careful walk keeps clear of the documented differences, so all numbers must agree. A rough one does not."""

    def __init__(self, seed: int, folder: Path, length: int, *, rough: bool) -> None:
        self.random, self.rough, self.length = Random(seed), rough, length
        self.workspace = Workspace(folder)
        self.session = Session(main.start(self.workspace))
        self.keys: list[str] = []
        self.screens: list[Shown] = []
        self.methods: set[str] = set()
        """The scheduled maintenance methods that have been in use."""
        self._ending = list(_ENDING)
        self._reports = [str(number) for number in range(1, 9)]
        self._entered = self.workspace.case
        """The case at the last prompt before which the 1996 program computes."""
        self._froze_mtbms = False
        self._mistyped_size = False
        """Whether the 1996 program may have taken a weight or length that we refused."""
        self._ever_active = self.workspace.results["active"] > 0
        self.stale: set[int] = set()
        """The numbers of the input screens on which it has not yet computed what we show."""

    def script(self) -> list[str]:
        """It ends early, before the key, if that leads a careful walk into a refusal."""
        while isinstance(prompt := self.session.waiting, Prompt):
            self.screens.append(shown_at(prompt))
            if len(self.keys) > 4 * self.length:
                break
            key = self._key(prompt, self.screens[-1].title)
            self.session.answer(key)
            said = [message.text for message in run_on(self.session)]
            if not self.rough and any("old value stays" in text or "put back" in text for text in said):
                break
            self.keys.append(key)
        return self.keys

    def _key(self, prompt: Prompt, title: str) -> str:
        if title in ("MAIN MENU", "INPUT PARAMETER MENU", "COMPUTATIONAL FACTORS MENU", "COMPUTATION SELECTION MENU"):
            self._entered = self.workspace.case
        self.methods.add(self.workspace.case["scheduled_method"])
        self._froze_mtbms |= 0 in self.workspace.case["inherent_fraction"]
        self._ever_active |= self.workspace.results["active"] > 0
        computed = title.startswith(_COMPUTED_SCREENS) and self.workspace.case != self._entered
        if computed or (title == "WEIGHT PERCENTAGES" and self.workspace.case["aggregate_avionics"]):
            self.stale.add(len(self.keys) + 1)
        if self.rough and title != "MAIN MENU" and not self._steers(prompt, title) and self.random.random() < 0.2:
            self._mistyped_size |= "PRIMARY" in title
            return self.random.choice(MISTAKES)
        for _ in range(50):
            key = self._any_key(prompt, title)
            if not self._meets_a_difference(prompt, title, key):
                return key
        return ""

    def _steers(self, prompt: Prompt, title: str) -> bool:
        """Whether a bad value here would lead the 1996 program to questions that have no meaning once it is refused."""
        return "mode" in prompt.fields or title == "WEIGHT PERCENTAGES"

    def _any_key(self, prompt: Prompt, title: str) -> str:
        pick = self.random.choice
        if prompt.kind == "choice":
            return self._choice(prompt, title)
        if prompt.kind == "yes_no":
            return pick(["Y", "y", "N", "n", ""])
        if prompt.kind == "text":
            return pick(NAMES) if "NAME" in prompt.question and not prompt.fields else f"Text {len(self.keys)}"
        if prompt.fields:
            optional = "VALUES" in prompt.question
            return ",".join("" if optional and pick([0, 1]) else self._value(name) for name in prompt.fields)
        fixed = (keys for question, keys in _FIXED.items() if prompt.question.startswith(question))
        return "" if prompt.kind == "continue" else pick(next(fixed, ("0", "2", "12.5")))

    def _choice(self, prompt: Prompt, title: str) -> str:
        ending = len(self.keys) >= self.length
        if title == "MAIN MENU":
            return self._ending.pop(0) if ending and self._ending else str(self.random.choice(_MAIN_CHOICES))
        if ending:
            return self._reports.pop() if "OUTPUT" in title and self._reports else ""
        if self.random.random() < (0.25 if title in ("INPUT PARAMETER MENU", "PARAMETRIC ANALYSIS") else 0.45):
            return self.random.choice(["", "", "0"])
        keys = [item.key for item in prompt.view().items if item.key.isdigit()]  # The 1996 menus have no letters.
        if title == "INPUT PARAMETER MENU":
            keys.remove("14")  # The table of subsystems is ours.
        favourites = {"INPUT PARAMETER MENU": ["3", "3", "4", "6", "6"], "COMPUTATIONAL FACTORS MENU": ["5"] * 3}.get(
            title, []
        )
        favourites += ["1", "16", "16", "16", "19"] * 2 if "PRIMARY" in title else []
        return self.random.choice([*keys, *favourites, *[key for key in keys if key in ("99", "999")] * 5])

    def _value(self, name: str) -> str:
        field, member = lookup(name)
        allowed, results = field.allowed_for(member), self.workspace.results
        assert isinstance(allowed, Range)
        if field.name in ("tank_abort_rate", "booster_abort_rate") and results.case[name] is None:
            return str(results[name])
        if field.name == "weight_share":
            return f"{100 * results[name] + self.random.choice([-0.04, 0, 0.04]):.3f}".lstrip("-")
        if field.name in ("inherent_fraction", "specified_reliability") and member and self.random.random() < 0.2:
            return "0"
        now = results[f"{name}.wing_group" if field.axis and not member else name] if name[:9] != "specified" else 1
        low, high = _RANGES.get(field.name, (0.7 * now, 1.3 * now) if now else (0, 0.5))
        low, high = max(min(low, high), allowed.low), min(max(low, high), allowed.high)
        if field.name in ("mode", "units_required"):
            low, high = (0, 2) if field.name == "mode" else (1, min(2, results[f"units.{member}"]))
        value = self.random.uniform(low, high)
        return str(self.random.randint(math.floor(low), math.ceil(high))) if allowed.whole else f"{value:.4g}"

    def _meets_a_difference(self, prompt: Prompt, title: str, key: str) -> bool:
        """Whether the 1996 program would now lose input or use a stale value, as differences.md lists."""
        case, entered = self.workspace.case, self._entered
        if prompt.kind != "choice":
            return self._loses_a_value(prompt, key)
        member = SUBSYSTEMS.keys[int(key) - 1] if key and 1 <= int(key) <= len(SUBSYSTEMS) else None
        staged = case["tank_included"] or case["booster_included"]
        merged = entered["aggregate_avionics"] and not entered["mode"]
        held = {table.field: frozen.is_frozen(case, table) for table in frozen.TABLES}
        differences = {
            "MAIN MENU": (key == "1" and self._dat_would_mislead()) or (key == "9" and self._would_empty_the_par()),
            "INPUT PARAMETER MENU": key == "5" and not self.workspace.results["active.hydraulics"],
            "DELETE/RESTORE": member and (not case["mode"] or self._lost_its_weight(member)),
            "SUBSYSTEM NAME": member == AVIONICS[0],
            "PRIMARY": (key in ("16", "19") and merged) or (key in ("8", "11", "12", "15") and staged),
            "WEIGHT DISTRIBUTION": key == "4" and self._mistyped_size,
            "WEIGHT PERCENTAGES": member in AVIONICS and merged,
            "WEIGHTS IN LBS": member and (prompt.view().page or range(0)).start > 0 and int(key) <= 18,
            "OPERATING TIMES": member == "landing_gear",
            "CREW SIZES": key == "99" and "SIZE" in prompt.view().notes[0] and not held["repair_crew_size"],
            "INHERENT": key and case != entered,
            "SCHEDULED MAINTENANCE -": member and case != entered and not held["scheduled_manhours"],
            "INPUT/DISPLAY": key == "99" and any(self._ever_active > self.workspace.results["active"]),
            "(phase)": key == "2" and not held["scheduled_manhours"],
        }
        return any(applies for words, applies in differences.items() if words in title)

    def _loses_a_value(self, prompt: Prompt, key: str) -> bool:
        case = self.workspace.case
        if "mode" in prompt.fields:
            return key == "0" and (case["weight_factor"] != 1 or any(case["baseline_weight"]))
        if prompt.question.startswith("ENTER A 0 FOR PCT"):
            return key != "2" and case["scheduled_share"] is None
        return False

    def _lost_its_weight(self, member: str) -> bool:
        case = self.workspace.case
        kept = (case[f"weight.{member}"] or 1) * case["weight_factor"]
        restoring = not self.workspace.results[f"active.{member}"]
        return restoring and not math.isclose(kept, case[f"deleted_weight.{member}"])

    def _would_empty_the_par(self) -> bool:
        return not self.workspace.recording.on and filing.path_for(self.workspace, ".PAR").exists()

    def _dat_would_mislead(self) -> bool:
        """The 1996 program keeps, across a load, what the file has no place for."""
        case = self.workspace.case
        changed = case["shuttle_scheduled_manhours"] != FIELDS["shuttle_scheduled_manhours"].default
        return self._froze_mtbms or changed or any(case["baseline_weight"])
