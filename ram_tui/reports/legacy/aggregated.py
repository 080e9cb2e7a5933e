"""Report 7: nine groups of subsystems, as the maintenance simulation model takes them."""

from ram_tui.model.inputs.wbs import GROUP_MEMBERS, GROUPS
from ram_tui.reports.document import Column
from ram_tui.reports.legacy.page import Page, Report
from ram_tui.reports.legacy.parts import (
    FORM_FEED,
    STAMP,
    Condition,
    Lines,
    Note,
    Row,
    Section,
    both,
    in_asc,
    on_screen,
    row,
    total,
)

TITLE = "Aggregated System Report"
_SYSTEM = Column("Aggregated System")
_PICTURE = "#<20>#<35>#<50>#<65>#"
_WEIGHTING = ("Each MTTR is that of a crew of the average size.", "Within a group, subsystems are weighted by actions.")


def _positive(name: str) -> Condition:
    return lambda results: bool(results[name] > 0)


def _each(prefix: str, names: str, suffix: str = "") -> str:
    return " ".join(f"{prefix}group_{name}{suffix}" for name in names.split())


def _groups(names: str) -> list[Row]:
    return [
        row(label, _each("", names, f".{key}"), _PICTURE, when=_positive(f"group_actions.{key}"))
        for key, label in zip(GROUPS.keys, GROUPS.labels, strict=True)
    ]


# fmt: off
_MEMBERS = Section(
    "",
    [_SYSTEM, Column("WBS")],
    [
        both(
            f"<5>{TITLE} - System Aggregation - page 1",
            STAMP,
            "Structural<30>Fuel/Oxid Tanks<50>Auxiliary Systems",
            "<3>{@wing_group}<31>{@tanks_lox}<52>{@separation}",
            "<3>{@tail_group}<31>{@tanks_lh2}<52>{@cross_feed}",
            "<3>{@body_group}<52>{@docking_system}",
        ),
        Lines(["Thermal/Tiles<30>Propulsion<52>{@manipulator}"], ["Thermal/Tiles<30>Propulsion", "<52>{@manipulator}"]),
        both("<3>{@tiles}<31>{@propulsion_main}"),
        Lines(["<3>{@thermal_control}<31>{@propulsion_rcs}<53>{@propulsion_mps}"],
              ["<3>{@thermal_control}<31>{@propulsion_rcs}"]),
        both("<3>{@purge_vent_drain}<31>{@propulsion_oms}"),
        in_asc("<31>{@propulsion_mps}"),
        both(
            "Power/Electrical<30>Mechanical Sys",
            "<3>{@power_apu}<31>{@hydraulics}",
            "<3>{@power_battery}<31>{@surface_actuators}",
            "<3>{@power_fuel_cell}<31>{@landing_gear}",
            "<3>{@electrical}",
            "Avionics<30>ECS/Life Support",
            "<3>{@avionics_gnc}<33>{@environmental_control}",
            "<3>{@avionics_health}<33>{@life_support}",
            "<3>{@avionics_comm}<33>{@personnel_provisions}",
            "<3>{@avionics_displays}<33>{@parachutes}",
            "<3>{@avionics_instruments}<33>{@escape_system}",
            "<3>{@avionics_data}",
        ),
        FORM_FEED,
        *(
            row(label, f"@{member}", when=_positive(f"active.{member}"))
            for key, label in zip(GROUPS.keys, GROUPS.labels, strict=True)
            for member in GROUP_MEMBERS[key]
        ),
        Note("Deleted subsystems are left out."),
    ],
)

_ON = "actions repair_time scheduled_time crew_size"
_ON_VEHICLE = Section(
    "",
    [_SYSTEM, Column("Nbr of Maint Actions", "1/mission"), Column("On-Veh MTTR per MA", "h"),
     Column("On-Veh Sched maint time", "h/mission"), Column("Ave Crew Size", "people")],
    [
        both(f"<25>{TITLE} - page 2", ""),
        on_screen(STAMP),
        both("", "<2>Aggregated<20>Nbr of<35>On-Veh MTTR<50>On-Veh Sched<65>Ave Crew",
             "<2>System<20>Maint Actions<35>per MA (hrs)<48>maint time(hrs)<65>Size", ""),
        *_groups(_ON),
        both(""),
        total("Total", _each("total_", _ON), f"<2>{_PICTURE}"),
        total("Average", _each("average_", _ON), f"<2>{_PICTURE}"),
        both("", *_WEIGHTING, ""),
        Note(" ".join(_WEIGHTING)),
    ],
)

_OFF = "off_vehicle_repair_time off_vehicle_scheduled_time crews"
_OFF_VEHICLE = Section(
    "",
    [_SYSTEM, Column("Removal Rate"), Column("Off-Veh MTTR", "h"), Column("Off-Veh Sched maint time", "h/mission"),
     Column("Nbr Crews Assigned")],
    [
        both(f"<25>{TITLE} - page 3", ""),
        on_screen(STAMP),
        both("", "<2>Aggregated<20>Removal<35>Off-Veh MTTR<50>Off-Veh Sched<65>Nbr Crews",
             "<2>System<20>Rate<35>in hours<48>maint time(hrs)<65>Assigned", ""),
        *_groups(f"removal_rate {_OFF}"),
        both(""),
        total("Total", f"- {_each('total_', _OFF)}", "<2>#<35>#<50>#<65>#"),
        total("Average", _each("average_", f"removal_rate {_OFF}"), f"<2>{_PICTURE}"),
        both("", *_WEIGHTING),
        on_screen(""),
        Note(" ".join(_WEIGHTING)),
    ],
)
# fmt: on

REPORT = Report(
    "aggregated",
    "AGGREGATED SYSTEM REPORT",
    [
        Page(f"{TITLE} - System Aggregation - page 1", [_MEMBERS], "ENTER RETURN .."),
        Page(f"{TITLE} - page 2", [_ON_VEHICLE]),
        Page(f"{TITLE} - page 3", [_OFF_VEHICLE]),
    ],
)
