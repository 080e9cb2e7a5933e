"""Report 5: maintenance time, turnaround and fleet size."""

from collections.abc import Sequence

from ram_tui.reports.document import Column
from ram_tui.reports.legacy.page import Page, Report
from ram_tui.reports.legacy.parts import (
    FIRST_STAMP,
    FORM_FEED,
    MISSION,
    USER_HEADING,
    WBS,
    Lines,
    Note,
    Part,
    Section,
    Subsystems,
    both,
    in_asc,
    on_screen,
    row,
    total,
)

TITLE = "VEHICLE TURN TIME REPORT" + MISSION
_WITH_SCHEDULED = "The time for each mission counts scheduled work on the vehicle too."
_CALENDAR = "A shift lasts 8 hours, and a month has 21 workdays."
_OVERLAP = "MIN has all tasks in parallel, MAX has them in sequence, and WT-AVG lies between."
_CATEGORY = "<5>CATEGORY<30>MIN TURN TIME<45>WT-AVG<60>MAX TURN TIME"
_PRORATION = "<26>(parallel tasks)<45>{proration_percent}% OF MAX<60>"
_BY_SHIFT = {
    "VEH GRND PROCESSING DAYS": "schedule_turn_time_days",
    "TOT VEH TURNAROUND DAYS": "schedule_turnaround_days",
    "AVG MISSIONS/YR/VEHICLE": "schedule_missions_per_vehicle",
    "COMPUTED FLEET SIZE ": "schedule_fleet_size",
}


def _columns(unit: str = "") -> list[Column]:
    return [Column("CATEGORY"), *(Column(heading, unit) for heading in ("MIN TURN TIME", "WT-AVG", "MAX TURN TIME"))]


def _three(name: str) -> str:
    return " ".join(name.format(overlap) for overlap in ("min", "avg", "max"))


def shift_sections(before_each: Sequence[Part] = ()) -> list[Section]:
    """The turn times with one, two and three shifts. The summary has them too."""
    return [
        Section(
            f"{shifts}-SHIFT/DAY MAINTENANCE",
            _columns(),
            [
                *before_each,
                both(f" {shifts} -SHIFT/DAY MAINTENANCE"),
                *(
                    row(label, _three(f"{name}.{{}}_{shifts}_shift"), "<5>#<30>#<45>#<60>#")
                    for label, name in _BY_SHIFT.items()
                ),
                *([Note(f"{_OVERLAP} {_CALENDAR}")] if shifts == 3 else []),
            ],
        )
        for shifts in (1, 2, 3)
    ]


# fmt: off
_SUBSYSTEMS = Section(
    "",
    [WBS, Column("ON-VEH MTTR", "h"), Column("TOT MAIN ACT"), Column("NBR CREWS"),
     Column("AVG ON-VEH MAINT. TIME PER MSN", "h", bar=True)],
    [
        in_asc(""),
        USER_HEADING,
        Lines([f"<20>{TITLE} - page 1"], [f"<20>{TITLE} page 1", ""]),
        FIRST_STAMP,
        both("<25>ON-VEHICLE<38> TOT <52>NBR CREWS<62>AVG ON-VEH MAINT.",
             "<1>WBS<25>MTTR (HRS)<38>MAIN ACT<52>ASSIGNED<62>TIME PER MSN-hrs"),
        in_asc(""),
        Subsystems("repair_time actions crews maintenance_time", "#<28>#<40>#<54>#<62>#",
                   "<5>#<27>WAVG#<40>#<53>#<61>#TOT", pause=("", "ENTER RET")),
        both("", "WAVG CREW SIZE{weighted_crew_size}<26>WAVG TASK TIME{weighted_repair_time}"
                 "<60>{sequential_time}(TOTAL)", ""),
        total("WAVG TASK TIME", "weighted_repair_time"),
        total("TOTAL", "- - - sequential_time"),
        in_asc(_WITH_SCHEDULED),
        FORM_FEED,
        Note(f"{_WITH_SCHEDULED} The total adds the phase inspection. Averages are weighted by failure rate."),
    ],
)
_CREW = Section("", [Column("VEHICLE"), Column("Value", "people")], [row("WAVG CREW SIZE", "weighted_crew_size")])

_FIXED_TIMES = Section(
    "",
    [Column("CATEGORY"), Column("DAYS"), Column("HRS")],
    [
        both(f"<15>{TITLE} - page 2", ""),
        row("INTEGRATION TIME", "integration_days", "<5>#<48>#DAYS"),
        row("LAUNCH PAD TIME", "pad_days", "<5>#<48>#DAYS"),
        row("PHASE INSPECTION TIME (per msn)", "- inspection_time", "<5>#<48>#hrs"),
        row("MISSION TIME -INC GRND PWR TIME", "- powered_mission_time", "<5>#<48>#hrs", "<5>#<48>#HRS"),
    ],
)
_IN_HOURS = "#<30>#hrs<45>#hrs<60>#hrs"
_HOURS = Section(
    "",
    _columns("h"),
    [
        both("", _CATEGORY),
        Lines([f"{_PRORATION} (sequential tasks) ", ""], [f"{_PRORATION}(sequential tasks)", ""]),
        row("SCHED/UNSCHED MAINT TIME", "parallel_time average_time sequential_time", _IN_HOURS,
            "#<30>#<45>#<60>#HRS"),
        row("VEH GRN PROC TIME", _three("{}_processing_hours"), _IN_HOURS, "#<30>#HRS<45>#<60>#HRS"),
        row("TOT VEH TURNAROUND TIME", _three("{}_turnaround_hours"), _IN_HOURS, "#<30>#HRS<45>#<60>#HRS"),
        on_screen(""),
        Note(_OVERLAP),
    ],
)
_WEIGHTING = Section("", [Column("WT-AVG"), Column("Value", "%")], [row("% OF MAX", "proration_percent")])

_SHIFTS = [
    Section("", (), [on_screen("", f"<15>{TITLE} - page 3", "", _CATEGORY, f"{_PRORATION} (sequential tasks)")]),
    *shift_sections([in_asc("")]),
    _WEIGHTING,
    Section("", (), [in_asc(""), both(f"<5>{_CALENDAR}"), FORM_FEED]),
]
# fmt: on

REPORT = Report(
    "turn-time",
    "VEHICLE TURN TIME REPORT",
    [
        Page(f"{TITLE} - page 1", [_SUBSYSTEMS, _CREW], "ENTER RETURN ..... "),
        Page(f"{TITLE} - page 2", [_FIXED_TIMES, _HOURS, _WEIGHTING], "ENTER RETURN... "),
        Page(f"{TITLE} - page 3", _SHIFTS, "ENTER RETURN... "),
    ],
)
