"""Report 3: the people that the manhours call for, and those in the assigned crews."""

from ram_tui.reports.document import Column
from ram_tui.reports.legacy.page import Page, Report
from ram_tui.reports.legacy.parts import (
    FIRST_STAMP,
    FORM_FEED,
    FORM_FEED_LINE,
    MISSION,
    USER_HEADING,
    WBS,
    Lines,
    Note,
    Section,
    Subsystems,
    both,
    in_asc,
    on_screen,
    row,
    total,
)

TITLE = "MANPOWER REPORT" + MISSION
_WORKLOAD = "Manpower is a month's manhours over one person's direct hours."
_CREWS = "Required crews follow from manpower and crew size."
_LARGER = "MAX is the larger of the two manpowers."
_PAUSE = ("ENTER RETURN ...",)
_QUESTION = "ENTER RETURN TO CONTINUE..."
_BASIS = [Column("Basis"), Column("Value")]

# fmt: off
_BY_MANHOURS = Section(
    "",
    [WBS, Column("MAINT. MANHRS/MSN", "h"), Column("MANHRS/MO", "h"), Column("MANPWR", "people", bar=True)],
    [
        USER_HEADING,
        Lines([f"<25>{TITLE} page 1"], [f"<20>{TITLE}- page 1", ""]),
        FIRST_STAMP,
        both(_WORKLOAD, "One person works{hours_per_month}hours a month,{indirect_percent}percent of them indirect."),
        on_screen("<1>WBS<25>MAINT. MANHRS/MSN<45>MANHRS/MO<60>MANPWR"),
        in_asc("", "<1>WBS<25>MAINT MANHRS/MSN<45>MANHRS/MO<60>MANPWR", ""),
        Subsystems("manhours monthly_manhours workload_manpower", "#<30>#<45>#<60>#", "<5>#<28>#<43>#<58>#",
                   pause=_PAUSE),
        total("TOTAL", "total_manhours monthly_total_manhours total_workload_manpower", "<5>#<30>#<45>#<60>#"),
        total("Pad Svc", "- - pad_manpower", "<5>#<60>#"),
        total("Phase inspt", "inspection_manhours monthly_inspection_manhours inspection_manpower",
              "<5>#<30>#<45>#<60>#"),
        FORM_FEED_LINE,
        Note(_WORKLOAD),
    ],
)
_HOURS = Section(
    "", _BASIS, [row("AVAIL MANHRS/MONTH", "hours_per_month"), row("PERCENT INDIRECT", "indirect_percent")]
)

_BY_CREWS = Section(
    "",
    [WBS, Column("AVG CREW SIZE"), Column("RQD CREWS"), Column("CUR ASGD CREWS"), Column("ASGN POSNS"),
     Column("ASGN MNPWR"), Column("MAX MPWR")],
    [
        Lines([f"<25>{TITLE} page 2"], [f"<20>{TITLE} - page 2", ""]),
        both(_CREWS, f"One position takes{{manning_factor}}people. {_LARGER}"),
        in_asc(""),
        both("<28>AVG<38>RQD<47>CUR ASGD<56>ASGN<65>ASGN<72>MAX",
             "<1>WBS<28>CREW SIZE<38>CREWS<47>CREWS<56>POSNS<65>MNPWR<72>MPWR"),
        in_asc(""),
        # The 1996 program never adds up the roll-up for the file, which so has a 0 in its place.
        Subsystems("repair_crew_size crews_required crews assigned_positions assigned_manpower earned_manpower",
                   "#<28>#<38>#<47>#<56>#<65>#<72>#", "<5>#<28>#", "<5>#<28> 0 ", rollup_columns=1, pause=_PAUSE),
        total("TOTAL", "- - - total_assigned_positions total_assigned_manpower total_earned_manpower",
              "<5>#<56>#<65>#<72>#"),
        total("Pad Svc", "- - - - pad_manpower pad_manpower", "<5>#<65>#<72>#"),
        total("Phase Inspect", "- - - inspection_crew inspection_manpower inspection_manpower", "<5>#<56>#<65>#<72>#"),
        total("TOTAL RQMT", "- - - - - manpower", asc="<5>#<72>#"),
        FORM_FEED,
        Note(f"{_CREWS} {_LARGER} The rollup is a sum."),
    ],
)
_MANNING = Section("", _BASIS, [row("POSITION MANNING FACTOR", "manning_factor")])
# fmt: on

REPORT = Report(
    "manpower",
    "MANPOWER REQUIREMENTS",
    [
        Page(f"{TITLE} - page 1", [_BY_MANHOURS, _HOURS], _QUESTION),
        Page(f"{TITLE} - page 2", [_BY_CREWS, _MANNING], _QUESTION),
    ],
)
