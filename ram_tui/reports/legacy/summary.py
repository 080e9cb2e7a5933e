"""Report 6: the vehicle as a whole, with its external tank and booster."""

from ram_tui.model.inputs.basis import corrections_used
from ram_tui.model.results import Results
from ram_tui.reports.document import Column
from ram_tui.reports.legacy.page import Page, Report
from ram_tui.reports.legacy.parts import (
    FORM_FEED,
    MISSION,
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
from ram_tui.reports.legacy.turn_time import shift_sections

TITLE = "SYSTEM PERFORMANCE SUMMARY" + MISSION
_CATEGORY = Column("CATEGORY")


def _has_tank(results: Results) -> bool:
    return bool(results["tank_reliability"] < 1)


def _has_booster(results: Results) -> bool:
    return bool(results["booster_reliability"] < 1)


def _after_launch(prefix: str) -> str:
    return " ".join(f"{prefix}{milestone}_reliability" for milestone in ("boost", "orbit", "reentry", "mission"))


def _stage_actions(label: str, stage: str, when: Condition) -> Row:
    return row(label, f"{stage}_actions {stage}_manhours_per_action {stage}_unscheduled_manhours", _MANHOURS, when=when)


def _stage_manhours(label: str, stage: str, when: Condition) -> list[Lines | Row]:
    line = row(f"{label} SCHED/UNSCHED", f"{stage}_manhours", "<7>SCHED/UNSCHED~<32>#", when=when)
    return [both(f"<5>{label}", when=when), line._replace(place="totals")]


def _stage_manpower(label: str, stage: str, when: Condition) -> list[Lines | Row]:
    cells = f"{stage}_pooled_manpower {stage}_manpower {stage}_positions {stage}_positions"
    screen, asc = "<5>SCHD/UNSCH MANPWR~<20>#<35>#<50>#<60>#", "<5>SCHD/UNSCH MANPWR~<25>#<40>#<55>#<65>#"
    return [both(f"<3>{label}"), row(f"{label} SCHD/UNSCH MANPWR", cells, screen, asc, when)._replace(place="totals")]


# fmt: off
_BETWEEN = "<5>#<20>#<40>#<60>#"
_ACTIONS = Section(
    "RELIABILITY REPORT",
    [_CATEGORY, Column("MAINT ACTIONS", "1/mission"), Column("MSN OR GRND PROC HRS", "h"),
     Column("AVG HRS BTWN MA", "h")],
    [
        both(f"<20>{TITLE} - page 1", STAMP, "", "<30>RELIABILITY REPORT ", "",
             "<20>MAINT ACTIONS<36>MSN OR GRND PROC HRS<60>AVG HRS BTWN MA", ""),
        row("MISSION", "total_mission_actions mission_end mission_hours_per_action", _BETWEEN),
        row("GROUND", "total_ground_actions avg_processing_hours ground_hours_per_action", _BETWEEN),
        both(""),
        total("TOTAL", "total_actions avg_turnaround_hours turnaround_hours_per_action", _BETWEEN),
    ],
)
_STACK = "<5>#<13>#<27>#<43>#<60>#"
_MILESTONES = Section(
    "System reliability at mission milestones",
    [_CATEGORY, *map(Column, ("LAUNCH", "END OF POWERED FLT", "ACHIEVE ORBIT", "BEGIN REENTRY", "MISSION COMPLETION"))],
    [
        both("", "<10>System reliability at mission milestones (includes redundancies if present)", "",
             "<1>LAUNCH<13>END OF<27>ACHIEVE<43>BEGIN<60>MISSION", "<13>POWERED FLT<27>ORBIT<43>REENTRY<60>COMPLETION",
             ""),
        row("VEHICLE", f"launch_reliability {_after_launch('')}", "~#<13>#<27>#<43>#<60>#"),
        both(""),
        row("VEHICLE+LRB", f"- {_after_launch('boosted_')}", _STACK, when=_has_booster),
        row("VEHICLE+LRB+ET", f"- {_after_launch('stack_')}", _STACK, when=_has_tank),
        on_screen("", ""),
        Note("Redundant units are counted."),
        Note("As listed, VEHICLE+LRB+ET has its orbit value at the end of powered flight"
             " (see corrected.stack_reliability).",
             lambda results: _has_tank(results) and "stack_reliability" not in corrections_used(results.case)),
    ],
)

_MANHOURS = "<5>#<32>#<50>#<65>#"
_UNSCHEDULED = Section(
    "MAINTAINABILITY REPORT",
    [_CATEGORY, Column("MAINT ACTIONS/MSN"), Column("WT-AVG MANHR/MA", "h"), Column("UNSCHED AVG MANHRS/MSN", "h")],
    [
        on_screen(f"<15>{TITLE} - page 2", STAMP, "", "<30>MAINTAINABILITY REPORT"),
        in_asc("", "<5>MAINTAINABILITY REPORT"),
        both("<66>UNSCHED", "<1>CATEGORY<28>MAINT ACTIONS/MSN<48>WT-AVG MANHR/MA<66>AVG MANHRS/MSN", ""),
        row("VEHICLE", "total_actions average_manhours_per_action total_unscheduled_manhours", _MANHOURS),
        _stage_actions("EXTERNAL TANK", "tank", _has_tank),
        _stage_actions("BOOSTER", "booster", _has_booster),
    ],
)
_PLACES = "<7>#<32>#<50>#<65>#"
_BY_PLACE = Section(
    "",
    [Column("VEHICLE"), *(Column(heading, "h/mission") for heading in ("ON-VEH MH", "OFF-VEH MH", "TOTAL MH"))],
    [
        on_screen(""),
        both("<32>ON-VEH MH<47>OFF-VEH MH<62>TOTAL MH", "<5>VEHICLE"),
        row("UNSCHED", "total_on_vehicle_manhours total_off_vehicle_manhours total_unscheduled_manhours", _PLACES),
        row("SCHEDULED", "on_vehicle_scheduled_manhours off_vehicle_scheduled_manhours total_scheduled_manhours",
            _PLACES),
        row("PERIODIC INSPECTION", "on_vehicle_inspection_manhours off_vehicle_inspection_manhours inspection_manhours",
            _PLACES),
        total("TOTAL", "all_on_vehicle_manhours all_off_vehicle_manhours all_manhours", _PLACES),
        *_stage_manhours("EXTERNAL TANK", "tank", _has_tank),
        *_stage_manhours("BOOSTER", "booster", _has_booster),
        on_screen(""),
    ],
)

_RATES = Section(
    "MANPOWER/SPARES REPORT",
    [_CATEGORY, Column("Value")],
    [
        on_screen(f"<15>{TITLE} - page 3", "<30>MANPOWER/SPARES REPORT",
                  "<5>Mission rate is{missions_per_year}missions per year",
                  "<5>Position manning factor is{manning_factor}", ""),
        in_asc("", "<30>MANPOWER/SPARES REPORT",
               "Mission rate is{missions_per_year}missions per year. Position manning factor is{manning_factor}"),
        row("PLANNED MISSIONS/YEAR", "missions_per_year"),
        row("POSITION MANNING FACTOR", "manning_factor"),
        row("TOTAL SPARES REQUIRED", "total_spares", "<5># =#"),
    ],
)
_PEOPLE = "<5>#<20>#<35>#<50>#<60>#<72>#"
_MANPOWER = Section(
    "MANPOWER RQMTS",
    [_CATEGORY, Column("MANHR DRIVEN AGGREGATE"), Column("MANHR DRIVEN BY SUBSYS"), Column("ASGN POS BY SUBSYS"),
     Column("ASGN MANPWR BY SUBSYS"), Column("MAX MANPWR")],
    [
        Lines(["", "<31>MANPOWER RQMTS<53>MISSION RQMTS"], ["<31>MANPOWER RQMTS<58>MISSION RQMTS"]),
        both("<1>CATEGORY<20>MANHR DRIVEN<35>MANHR DRIVEN<49>ASGN POS<60>ASGN MANPWR<72>MAX",
             "<20>AGGREGATE<35>BY SUBSYS<49>BY SUBSYS<60>BY SUBSYS<72>MANPWR", "", "<3>VEHICLE"),
        row("VEH MANPWR", "pooled_manpower total_workload_manpower total_assigned_positions total_assigned_manpower"
                          " total_earned_manpower", _PEOPLE),
        row("PAD", "pad_manpower pad_manpower - pad_manpower pad_manpower", "<5>#<20>#<35>#<60>#<72>#"),
        row("PHASE INSP", "inspection_manpower inspection_manpower inspection_crew inspection_manpower"
                          " inspection_manpower", _PEOPLE),
        total("TOTAL", "all_pooled_manpower manhour_driven_manpower all_assigned_positions all_assigned_manpower"
                       " manpower", _PEOPLE),
        *_stage_manpower("EXT TANK", "tank", _has_tank),
        *_stage_manpower("LRB", "booster", _has_booster),
        on_screen(""),
    ],
)

_TURN_TIMES = [
    Section("", (), [
        on_screen("<15>SYSTEM PERFORMANCE SUMMARY - at mission nbr. {growth_mission} - page 4"),
        both("", "<35>VEHICLE TURN TIMES"),
        in_asc(""),
        both("<30>MIN TURN TIME<45>WT-AVG<60>MAX TURN TIME "),
    ]),
    *shift_sections(),
    Section("", (), [on_screen(""), FORM_FEED]),
]
# fmt: on

REPORT = Report(
    "summary",
    "SYSTEM PERFORMANCE SUMMARY",
    [
        Page(f"{TITLE} - page 1", [_ACTIONS, _MILESTONES], "ENTER RETURN.."),
        Page(f"{TITLE} - page 2", [_UNSCHEDULED, _BY_PLACE], "ENTER RETURN.."),
        Page(f"{TITLE} - page 3", [_RATES, _MANPOWER], "ENTER RETURN.. "),
        Page(f"{TITLE} - page 4", _TURN_TIMES, "ENTER RETURN... "),
    ],
)
