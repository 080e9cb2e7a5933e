"""What stands where in each file that is read by position. The readers, the writers and the manual use these tables."""

from collections.abc import Sequence
from functools import cached_property
from typing import Literal, NamedTuple

from ram_tui.model import driver  # noqa: F401 (importing it declares every result)
from ram_tui.model.inputs.fields import FIELDS, OPERATING_HOURS, PRIMARY, PROFILE, SECONDARY
from ram_tui.model.inputs.wbs import BOOSTER, GROUPS, SUBSYSTEMS, TANK, Axis
from ram_tui.model.machinery.notation import QUANTITIES

SPARE = "unused"


class Slot(NamedTuple):
    """The place of one value."""

    name: str
    """An input or a result, unless `about` says what else it is."""
    kind: Literal["number", "text", "word", "label"] = "number"
    words: tuple[str, ...] = ()
    """What a word may be, or what a label reads."""
    about: str = ""
    legacy: str = ""
    """Its variable in the old program, where the input's or result's own is not the one."""


Row = tuple[Slot, ...]


def meaning(slot: Slot) -> tuple[str, str, str]:
    """What a slot of a block holds, its unit, and its variable in the old program."""
    if slot.about:
        return slot.about, "", slot.legacy
    known = FIELDS.get(slot.name) or QUANTITIES[slot.name]
    return known.label, known.unit, slot.legacy or known.legacy


class Block(NamedTuple):
    """Lines that stand once, or once for each member of an axis."""

    title: str
    rows: Sequence[Row]
    axis: Axis | None = None


class Layout:
    def __init__(self, title: str, *blocks: Block) -> None:
        self.title = title
        self.blocks = blocks

    @cached_property
    def rows(self) -> list[Row]:
        """Every line of the file, with the member's key in the name of each slot."""
        rows: list[Row] = []
        for block in self.blocks:
            if block.axis is None:
                rows += block.rows
                continue
            for key, label in zip(block.axis.keys, block.axis.labels, strict=True):
                rows += (tuple(_for_member(slot, key, label) for slot in row) for row in block.rows)
        return rows


def _for_member(slot: Slot, key: str, label: str) -> Slot:
    return Slot(f"{slot.name}.{key}", slot.kind, (label,) if slot.kind == "label" else slot.words)


def _row(*slots: str | Slot) -> Row:
    return tuple(Slot(slot) if isinstance(slot, str) else slot for slot in slots)


def _label(name: str, text: str) -> Slot:
    return Slot(f"label of {name}", "label", (text,))


def _labelled(value: Slot, label: str | None = None) -> Row:
    return _label(value.name, FIELDS[value.name].label if label is None else label), value


_SPARE = Slot(SPARE, about="Not used. The 1996 program writes 0.")
_NAME = Slot("name", "text")
_ACTIVE = Slot("active", "word", ("DELETE", "COMPUTE"))
_SUBSYSTEM = (
    _row(_NAME, "weight", "mtbm_factor", "manhours_factor", "weight_share", "inherent_fraction"),
    _row(
        *("repair_crew_size", "off_vehicle_fraction", "abort_rate", "removal_rate", "crews"),
        Slot("reliability_is_specified", about="1 if the next value counts, else 0.", legacy="RELF"),
        "specified_reliability",
    ),
    _row(*(field.name for field in OPERATING_HOURS)),
    _row(
        *(_ACTIVE, "technology_growth", "units", "units_required"),
        *(Slot("source", "word", ("AIRCRAFT", "SHUTTLE", "ADJ-MTBM")), "shuttle_mtbm", "shuttle_manhours"),
    ),
    _row("scheduled_manhours", *[_SPARE] * 5),
)
ENGINE_COPIES = {"rcs_engines": "rcs_engines_copy", "oms_engines": "oms_engines_copy"}
"""The counts stand twice. The 1996 program takes those that follow the secondary variables."""


def _primary(name: str) -> Row:
    field = FIELDS[name]
    if name not in ENGINE_COPIES:
        return _labelled(Slot(name))
    return _labelled(Slot(ENGINE_COPIES[name], about=f"A copy of {name}. Not used.", legacy=field.legacy), field.label)


def _stage(stage: str, title: str, parts: Axis, legacy: tuple[str, str, str]) -> tuple[Block, Block]:
    manhours, people, actions = legacy
    totals = _row(
        f"{stage}_reliability",
        Slot(f"{stage}_unscheduled_manhours", legacy=manhours),
        f"{stage}_scheduled_share",
        Slot(f"{stage}_manpower", legacy=people),
        Slot(f"{stage}_actions", legacy=actions),
    )
    values = (f"{stage}_{name}" for name in ("mtbm", "hours", "abort_rate", "mttr", "crew_size"))
    return Block(title, [totals]), Block(f"{title} parts", [_row(_label(stage, ""), *values)], parts)


_PROFILE = Block("Mission profile", [_row(field.name) for field in PROFILE])


def _dat(title: str, subsystems: int, parameters: int) -> Layout:
    axis = Axis("subsystem", dict(zip(SUBSYSTEMS.keys[:subsystems], SUBSYSTEMS.labels, strict=False)))
    inspections = _row("inspection_interval", "inspection_hours", *[_SPARE] * 3)
    engines = (_labelled(Slot(name, legacy=f"V({number})"), "") for number, name in enumerate(ENGINE_COPIES, 14))
    return Layout(
        title,
        Block("Vehicle", [_row("depot_days", "inspection_crew", "wing_span"), inspections]),
        Block("Subsystems", _SUBSYSTEM, axis),
        Block("Secondary variables", [*(_labelled(Slot(field.name)) for field in SECONDARY), *engines]),
        Block("System parameters", [_primary(field.name) for field in PRIMARY[:parameters]]),
        _PROFILE,
        *_stage("tank", "External tank", TANK, ("STE", "TME", "MTE")),
        *_stage("booster", "Booster", BOOSTER, ("STF", "TMF", "MTF")),
    )


DAT = _dat("1996 input file", 34, 25)
EARLIER_DATS = (
    _dat("input file with 33 subsystems", 33, 25),
    _dat("input file with 20 system parameters", 34, 20),
    _dat("input file with 33 subsystems and 20 system parameters", 33, 20),
)

SUBSYSTEMS_1992 = Axis(
    "subsystem",
    {
        "wing_group": "1.1 WING GROUP",
        "tail_group": "1.2 TAIL GROUP",
        "body_group": "1.3 BODY GROUP",
        "tps": "1.4 TPS",
        "landing_gear": "1.5 LANDING GEAR",
        "propulsion": "1.6 PROPULSION",
        "propulsion_rcs": "1.7 PROPULSION-RCS",
        "propulsion_oms": "1.8 PROPULSION-OMS",
        "prime_power": "1.9 PRIME POWER",
        "electrical": "1.10 ELECTRIC CONV/DISTR",
        "hydraulics": "1.11 HYDRAULICS/PNEUMATICS",
        "surface_actuators": "1.12 ACTUATORS",
        "avionics": "1.13 AVIONICS",
        "ecs": "1.14 ENVIRONMENTAL CONTROL",
        "personnel_provisions": "1.15 PERSONNEL PROVISIONS",
        "recovery": "1.16 RECOVERY & AUX SYSTEMS",
    },
)
_PARAMETERS_1992 = {
    "DRY WGT (LBS)": Slot("dry_weight"),
    "LENGTH+WING SPAN (FT)": Slot("length_plus_span"),
    "CREW SIZE": Slot("crew_size"),
    "NBR PASSENGERS": Slot("passengers"),
    "TECHNOLOGY YR": Slot("technology_year"),
    "DEFAULT TECH GROWTH FACTOR": Slot("default_growth", about="Not used: the 1996 model has no such input."),
    "WIEBULL SHAPE PARAMETER": Slot("weibull_shape"),
    "LAUNCH FACTOR": Slot("launch_factor"),
    "AVAIL MANHRS/MONTH": Slot("hours_per_month"),
    "PERCENT INDIRECT WORK": Slot("indirect_fraction"),
    "SPARE FILL RATE OBJ": Slot("fill_rate"),
    "AVG CREW SIZE-SCHD MAINT": Slot("scheduled_crew", about="Not used: the 1996 model has no such input."),
    "PLANNED MISSIONS/MONTH": Slot("missions_per_month", about="Times 12, it becomes missions_per_year."),
}
_SECONDARY_1992 = (*(_labelled(Slot(field.name)) for field in SECONDARY[:12]), _labelled(_SPARE, ""))
DAT_1992 = Layout(
    "1992 input file",
    Block(
        "Subsystems",
        [
            _row(_NAME, "weight", "mtbm_factor", "manhours_factor"),
            _row(*(field.name for field in OPERATING_HOURS[1:])),
            _row(_ACTIVE),
        ],
        SUBSYSTEMS_1992,
    ),
    Block(
        "Variables",
        [
            _labelled(slot._replace(legacy=f"X({number})"), label) + _SECONDARY_1992[number - 1]
            for number, (label, slot) in enumerate(_PARAMETERS_1992.items(), 1)
        ],
    ),
    Block(_PROFILE.title, _PROFILE.rows[:5]),
)

CST = Layout(
    "cost model file (.CST)",
    Block("Name", [_row(Slot("vehicle", "text", about="The vehicle's name.", legacy="VNAM$"))]),
    Block("Subsystems", [_row("weight", "spares", "earned_manpower", "operating_hours", "crews")], SUBSYSTEMS),
    Block(
        "Turn time",
        [
            _row(
                Slot("scheduled_manpower", about="Always 0: the 1996 program never sets it.", legacy="SMP"),
                Slot("turn_days", about="The turn time chosen for the cost model, in days.", legacy="VTTIM"),
                Slot("mission_length", about="A copy of mission_end, in hours.", legacy="T(4)"),
                "total_removals",
            )
        ],
    ),
    Block("Secondary variables", [_row(field.name) for field in SECONDARY]),
    Block("System parameters", [_row("length_plus_span" if f.name == "length" else f.name) for f in PRIMARY]),
    _PROFILE,
    Block("Totals", [_row("weighted_removal_rate", "total_actions"), _row("tank_manpower", "booster_manpower")]),
    Block("Groups", [_row("group_crews", "group_crew_size")], GROUPS),
)

INPUT_LAYOUTS = (DAT, *EARLIER_DATS, DAT_1992)
