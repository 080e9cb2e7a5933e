"""Report 2: maintenance actions and manhours."""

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
    total,
)

TITLE = "MAINTAINABILTY REPORT" + MISSION
_ONE_ACTION = "The MTTR is the time of one action."
_EXTERNAL = "External actions are induced on the ground, or find no defect."
_INHERENT = "Inherent actions follow failures in the mission."

# fmt: off
_UNSCHEDULED = Section(
    "UNSCHEDULED ON/OFF",
    [WBS, Column("MAINT ACTIONS/MSN"), Column("AVG MANHR/MA", "h"), Column("AVG MANHRS/MSN", "h", bar=True)],
    [
        USER_HEADING,
        Lines([f"<15>{TITLE} - page 1"], [f"<20>{TITLE} - page 1", ""]),
        FIRST_STAMP,
        on_screen("<1>WBS<10>UNSCHEDULED ON/OFF<30>MAINT ACTIONS/MSN<50>AVG MANHR/MA<65>AVG MANHRS/MSN"),
        in_asc("<5>UNSCHEDULED-on/off veh<65>UNSCHEDULED",
               "<1>WBS<30>MAINT ACTIONS/MSN<50>AVG MANHR/MA<65>AVG MANHRS/MSN", ""),
        Subsystems("actions manhours_per_action unscheduled_manhours", "#<32>#<50>#<65>#",
                   "<5>#<29>#<47>#(AVG)<63>#", "<5>#<29>#<47># (AVG) <63>#", pause=("", "", "ENTER RETURN...")),
        both(""),
        total("TOTALS-UNSCHED ON+OFF VEH", "total_actions average_manhours_per_action total_unscheduled_manhours",
              "<3>#<32>#<47>#WT-AVG<65>#", "<5>TOTALS -unsch on/off~<32>#<47>#WT-AVG<65>#"),
        FORM_FEED,
        Note("Manhours per action: the rollup is a plain average, and the total is weighted by actions."),
    ],
)

_ON_AND_OFF = Section(
    "UNSCHEDULED",
    [WBS, Column("ON-VEH MH", "h/mission", bar=True), Column("OFF-VEH MH", "h/mission"), Column("ON-VEH MTTR", "h")],
    [
        on_screen(f"<15>{TITLE} - page 2", _ONE_ACTION,
                  "<1>WBS<16>UNSCHEDULED<32>ON-VEH MH<47>OFF-VEH MH<60>ON-VEH MTTR"),
        in_asc(f"<20>{TITLE} - page 2", "", f"<5>{_ONE_ACTION}", "", "", "<32>UNSCHEDULED<47>UNSCHEDULED",
               "<1>WBS<32>ON-VEH MH<47>OFF-VEH MH<62>ON-VEH MTTR (hrs) ", ""),
        Subsystems("on_vehicle_manhours off_vehicle_manhours repair_time", "#<32>#<50>#<65>#",
                   "<5>#<29>#<47>#<62># (WAVG) ", pause=("", "", "ENTER RETURN..")),
        Lines([""], ["", ""]),
        total("UNSCHEDULED", "total_on_vehicle_manhours total_off_vehicle_manhours weighted_repair_time",
              "<3>#<32>#<50>#<63># (WAVG)", "<3>#<32>#<50>#<65>#(WAVG) "),
        total("SCHEDULED", "total_scheduled_manhours", "<5>#<32>#"),
        total("PHASE INSPECTION", "inspection_manhours", "<5>#<32>#"),
        total("TOTAL", "on_vehicle_and_planned_manhours", "<5>#<32>#"),
        FORM_FEED,
        Note(f"{_ONE_ACTION} Its averages are weighted by failure rate."),
    ],
)

_SCHEDULED = Section(
    "",
    [WBS, Column("SCHED MH", "h/mission"), Column("UNSCHED MH", "h/mission"),
     Column("TOTAL MH", "h/mission", bar=True)],
    [
        both(f"<15>{TITLE} - page 3"),
        on_screen("<1>WBS<32>SCHED MH<47>UNSCHED MH<65>TOTAL MH"),
        in_asc("<1>WBS<32>SCHED MH/MSN<47>UNSCHED MH/MSN<65>TOTAL MH/MSN"),
        Subsystems("scheduled_manhours unscheduled_manhours manhours", "#<32>#<50>#<65>#", "<5>#<29>#<47>#<62>#",
                   pause=("", "", "ENTER RETURN..")),
        both(""),
        total("TOTAL-ON+OFF VEH",
              "total_scheduled_manhours total_unscheduled_manhours scheduled_and_unscheduled_manhours",
              "<5>#<32>#<50>#<65>#", "<5>TOTAL~<32>#<50>#<65>#"),
        FORM_FEED_LINE,
    ],
)

_CAUSES = Section(
    "",
    [WBS, Column("GRND PROC MA", "1/mission"), Column("MSN MA", "1/mission"),
     Column("TOTAL MA", "1/mission", bar=True)],
    [
        on_screen("<10>MAINTAINABILTY REPORT - at mission nbr. {growth_mission} - page 4"),
        in_asc(f"<10>{TITLE} page 4", "", f"<5>{_EXTERNAL}", f"<5>{_INHERENT}", ""),
        both("<1>WBS<32>GRND PROC MA<50>MSN MA<65>TOTAL MA"),
        Lines(["<32> (external) <50> (inherent) "], [""]),
        Subsystems("ground_actions mission_actions actions", "#<32>#<50>#<65>#", "<5>#<29>#<47>#<62>#",
                   pause=("", "ENTER RETURN..")),
        in_asc(""),
        total("TOTAL", "total_ground_actions total_mission_actions total_actions", "<5>#<32>#<50>#<65>#"),
        FORM_FEED_LINE,
        Note(f"MA is a maintenance action. {_EXTERNAL} {_INHERENT}"),
    ],
)
# fmt: on

REPORT = Report(
    "maintainability",
    "MAINTAINABILITY REPORT",
    [
        Page(f"{TITLE} - page 1", [_UNSCHEDULED], "ENTER RETURN ... "),
        Page(f"{TITLE} - page 2", [_ON_AND_OFF]),
        Page(f"{TITLE} - page 3", [_SCHEDULED]),
        Page(f"{TITLE} - page 4", [_CAUSES], "ENTER RETURN ... "),
    ],
)
