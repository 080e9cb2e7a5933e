"""The report's time standards: elemental actions (Table 48), common tasks (49) and impediment factors (50)."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Standard:
    """Minutes for one action. None where the report gives no time."""

    number: int
    name: str
    remove: float | None
    replace: float | None
    interchange: float | None
    """Removing and replacing, or the only time of an action such as stripping a wire."""
    note: str = ""
    doubt: str = ""
    """Why the figure is uncertain. A prediction that uses it is warned."""

    @property
    def is_one_action(self) -> bool:
        return self.remove is None and self.replace is None and self.interchange is not None


_OTHER_WORK = "An interchange takes other work too."
_UNSOLDERED = "Without soldering."
_SMALL = "Small areas."

_TABLE_48 = (
    Standard(1, "standard screw", 0.16, 0.26, 0.42),
    Standard(2, "hex screw", 0.17, 0.43, 0.60, "Or Allen."),
    Standard(3, "captive screw", 0.15, 0.20, 0.35),
    Standard(4, "Dzus fastener", 0.08, 0.05, 0.13, "Quarter turn."),
    Standard(5, "Tridair fastener", 0.06, 0.06, 0.12),
    Standard(6, "thumbscrew", 0.06, 0.08, 0.14),
    Standard(7, "machine screw", 0.21, 0.46, 0.67),
    Standard(8, "nut or bolt", 0.34, 0.44, 0.78),
    Standard(9, "retaining ring", None, 0.27, None),
    Standard(10, "drawhook latch", 0.03, 0.03, 0.06),
    Standard(11, "spring clip latch", 0.04, 0.03, 0.07),
    Standard(12, "butterfly latch", 0.05, 0.05, 0.10),
    Standard(13, "ATR latch pair", 0.45, 0.69, 1.14, "Spring loaded."),
    Standard(14, "lift and turn latch", 0.03, 0.04, 0.07),
    Standard(15, "slide lock latch", None, None, None, "No data."),
    Standard(16, "terminal post lead", 0.22, 0.64, None, _OTHER_WORK),
    Standard(17, "screw terminal", 0.23, 0.45, 0.68),
    Standard(18, "termipoint", 0.22, 0.30, None, _OTHER_WORK),
    Standard(19, "wirewrap", 0.09, 0.24, None, _OTHER_WORK),
    Standard(20, "taper pin", 0.07, 0.07, 0.14),
    Standard(21, "PCB discrete lead", 0.14, 0.17, None, _UNSOLDERED),
    Standard(
        22,
        "PCB flatpack",
        0.14,
        0.13,
        None,
        "Remove per lead, replace per flatpack. " + _UNSOLDERED,
        doubt="Replacing reads 0.10 in the scan of Table 48; the total in Table 49 needs 0.13.",
    ),
    Standard(23, "PCB 8 pin DIP", 0.46, 0.52, None, _UNSOLDERED),
    Standard(24, "PCB 14 or 16 pin DIP", 0.90, 0.86, None, _UNSOLDERED),
    Standard(25, "single pin BNC", 0.07, 0.10, 0.17),
    Standard(26, "multi pin BNC", 0.07, 0.12, 0.19),
    Standard(27, "quick release coax", 0.04, 0.04, 0.08),
    Standard(28, "friction locking connector", None, None, None, "No data."),
    Standard(29, "jackscrew connector", 0.18, 0.20, 0.38, "Friction locking, one jackscrew."),
    Standard(30, "thread locking connector", 0.09, 0.17, 0.26),
    Standard(31, "slide locking connector", 0.09, 0.12, 0.21),
    Standard(32, "socketed DIP", 0.07, 0.14, 0.21),
    Standard(33, "guided 80 pin card", 0.04, 0.07, 0.11, "Without a tool."),
    Standard(
        34,
        "guided 40 pin card with tool",
        0.08,
        0.07,
        0.13,
        doubt="As scanned, 0.08 and 0.07 do not add up to 0.13; nothing says which is wrong.",
    ),
    Standard(35, "guided 80 pin card with tool", 0.09, 0.08, 0.17),
    Standard(36, "unguided 80 pin card", 0.04, 0.16, 0.20, "Without a tool."),
    Standard(37, "module", 0.09, 0.11, 0.20),
    Standard(38, "strip wire", None, None, 0.10),
    Standard(39, "cut wire or sleeving", None, None, 0.04),
    Standard(40, "dress wire with sleeving", None, None, 0.21),
    Standard(41, "crimp lug", None, None, 0.27),
    Standard(42, "form lead", None, None, 0.03),
    Standard(43, "trim lead", None, None, 0.03),
    Standard(44, "adhesive", 0.55, 0.13, 0.68, _SMALL),
    Standard(45, "conformal coating", 2.20, 0.23, 2.43, _SMALL),
    Standard(46, "solder terminal post", None, None, 0.22),
    Standard(47, "solder PCB", None, None, 0.06),
    Standard(48, "reflow solder", None, None, 0.25),
    Standard(49, "tin flatpack", None, None, 0.30, "By dipping."),
    Standard(50, "desolder with wick", None, None, 0.16),
    Standard(51, "desolder with sucker", None, None, 0.09),
    Standard(52, "form flatpack leads", None, None, 0.11, "Mechanically."),
    Standard(53, "clean surface", None, None, 0.29, _SMALL),
    Standard(54, "panel", 0.04, 0.03, 0.07, "Or door or cover."),
    Standard(55, "large drawer", 0.09, 0.10, 0.19),
    Standard(56, "display lamp", 0.10, 0.11, 0.21),
    Standard(57, "threaded connector cover", 0.11, 0.14, 0.25),
)
STANDARDS = {standard.number: standard for standard in _TABLE_48}


def _task(number: int, name: str, removal: dict[int, int], replacement: dict[int, int], doubt: str = "") -> Standard:
    """A common task, added up from how many of each standard its removal and its replacement take."""
    remove = sum(n * (STANDARDS[key].remove or STANDARDS[key].interchange or 0) for key, n in removal.items())
    replace = sum(n * (STANDARDS[key].replace or STANDARDS[key].interchange or 0) for key, n in replacement.items())
    return Standard(number, name, round(remove, 2), round(replace, 2), round(remove + replace, 2), doubt=doubt)


_NO_SOLDERING = "Table 49 prints 1.69 to replace, which leaves out the 0.44 of soldering that it lists."

TASKS = (
    _task(1, "transistor on PCB", {50: 3, 21: 3, 53: 1}, {42: 3, 21: 3, 47: 3, 43: 3, 53: 1}),
    _task(2, "transistor on posts", {50: 3, 16: 3, 53: 1}, {42: 3, 16: 3, 43: 3, 46: 3, 53: 1}),
    _task(3, "axial part on PCB", {50: 2, 21: 2, 53: 1}, {42: 2, 21: 2, 47: 2, 43: 2, 53: 1}),
    _task(4, "axial part on posts", {50: 2, 16: 2, 53: 1}, {42: 2, 16: 2, 43: 2, 46: 2, 53: 1}, _NO_SOLDERING),
    _task(5, "radial part on PCB", {50: 2, 21: 2, 53: 1}, {21: 2, 43: 2, 47: 2, 53: 1}),
    _task(6, "radial part on posts", {50: 2, 16: 2, 53: 1}, {42: 2, 16: 2, 43: 2, 46: 2, 53: 1}, _NO_SOLDERING),
    # Table 49 lists standard 20, a taper pin, for the replacement; its printed total is that of 18.
    _task(7, "termipoint connection", {18: 1}, {39: 1, 18: 1}),
    _task(8, "wirewrap connection", {19: 1}, {39: 1, 38: 1, 19: 1}),
    _task(9, "16 pin IC on PCB", {50: 16, 24: 1, 53: 1}, {24: 1, 47: 16, 43: 16, 53: 1}),
    _task(10, "16 pin flatpack on PCB", {50: 16, 22: 16, 53: 1}, {49: 1, 52: 1, 22: 1, 48: 1, 53: 1}),
    _task(11, "8 pin IC on PCB", {50: 8, 23: 1, 53: 1}, {23: 1, 47: 8, 43: 8, 53: 1}),
)

IMPEDIMENT_FACTORS = {
    "Non-captive screws": 1.5,
    "Captive fasteners": 1.2,
    "Soldered devices": 3.4,
    "Connecting devices": 1.4,
    "Discrete parts": 3.4,
    "Plug-in assemblies": 1.6,
    "Adjustable items": 1.2,
}
