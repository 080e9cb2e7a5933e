"""The .ASC file: seven pages of inputs and then every report, laid out for a printer of 1996."""

import textwrap
from collections.abc import Iterator
from datetime import datetime
from functools import partial
from pathlib import Path

from ram_tui.files.saving import write_bytes
from ram_tui.model.inputs.fields import FIELDS, PRIMARY, SECONDARY
from ram_tui.model.results import Results
from ram_tui.reports.legacy import aggregated, maintainability, manpower, mtbm, reliability, spares, summary, turn_time
from ram_tui.reports.legacy.page import Printer, VehicleValues, basis, departs_from_1996
from ram_tui.reports.legacy.parts import FORM_FEED, STAMP, Lines, Part, Row, Subsystems, in_asc, row
from ram_tui.reports.text import encodable


def _page(number: int, *pictures: str) -> Lines:
    return in_asc(f"<25>INPUT PARAMETERS & DATA - page {number}", "", *pictures)


def _from_shares(results: Results) -> bool:
    return not results["mode"]


def _typed_weights(results: Results) -> bool:
    return bool(results["mode"])


def _unless_aircraft(usual: Row, key: str, results: Results) -> Iterator[Row]:
    if results.case[f"source.{key}"] != "aircraft":
        yield usual


_PARAMETERS = [
    *(row(field.label, field.name, "<10>#<50>#") for field in PRIMARY[:2]),
    row("WING SPAN", "wing_span", "<10>#<50>#"),
    *(row(field.label, field.name, "<10>#<50>#") for field in (*PRIMARY[2:], FIELDS["depot_days"])),
]

# fmt: off
INPUT_PAGES: list[Part] = [
    _page(1, STAMP, "", "", "", "<5>SYSTEM PARAMETER VALUES", "", "<10>PARAMETER<50>VALUE", ""),
    *_PARAMETERS,
    in_asc("", "<5>SECONDARY VARIABLE VALUES", "", "<10>VARIABLE<40>VALUE", ""),
    *(row(field.label, field.name, "<10>#<40>#") for field in SECONDARY),
    FORM_FEED,

    _page(2, "<5>SUBSYSTEM WEIGHTS & CALIBRATION FACTORS", ""),
    in_asc("WBS<30>WEIGHT<40>PCT WGT<52>MTBM FACTOR<65> MH/MA FACTOR", when=_from_shares),
    Subsystems("weight weight_share mtbm_factor manhours_factor", "#<30>#<40>#<52>#<65>#", when=_from_shares),
    in_asc("WBS<28>WEIGHT<38>MTBM FAC<55>MH/MA FACTOR", when=_typed_weights),
    Subsystems("weight mtbm_factor manhours_factor", "#<30>#<40>#<55>#", when=_typed_weights),
    in_asc("", "TOTAL WEIGHT<30>{total_weight}<45>WEIGHT FACTOR IS {weight_factor}", ""),
    FORM_FEED,

    _page(3, "", "", "<5>SUBSYSTEM OPERATING HOURS", "",
          "SUBSYSTEM<30>PROCESS<39>PAD<46>BOOST<52>RE TIME<61>ORBIT<68>REENTRY",
          "<32>TIME<39>TIME<46>TIME<52>TO-ORBIT<61>TIME<68>TIME"),
    Subsystems("ground_hours pad_hours boost_hours ascent_hours orbit_hours reentry_hours",
               "#<32>#<39>#<46>#<53>#<60>#<67>#"),
    FORM_FEED,

    _page(4, "", "", "<5>SUBSYSTEM COMPUTATION FACTORS", "",
          "SUSBSYTEM<28>TECH GRWTH<40>CRITICAL<55>REMOVAL<70>FRACTION", "<28>FACTOR<40>FAIL RATE<55>RATE<70>OFF EQUIP",
          ""),
    Subsystems("technology_growth abort_rate removal_rate off_vehicle_fraction", "#<28>#<40>#<55>#<70>#"),
    in_asc("", "",
           "<5>Notes: 1. CRITICAL FAILURE RATE - of all maintenance actions,",
           "<29>the share that abort a mission",
           "<5>2. REMOVAL RATE - the share of actions that need a spare",
           "<5>3. FRACTION OFF VEHICLE - the share of manhours spent in the shop,",
           "<5>where they add nothing to the turn time"),
    FORM_FEED,

    _page(5, "", "", "<5>MORE SUBSYSTEM COMPUTATION FACTORS", "",
          "SUSBSYTEM<28>CREW<40>NBR CREWS<55>FRACTION INHERENT", "<28>SIZE<40>ASGN<55>FAILURES", ""),
    Subsystems("repair_crew_size crews inherent_fraction", "#<29>#<40>#<55>#"),
    in_asc("",
           "<3>Note - FRACTION INHERENT FAILURES - the share of actions due to failures in",
           "<3>flight. It divides the MTBM into one for the ground and one for the mission."),
    FORM_FEED,

    _page(6, "", "", "<5>SUBSYSTEM REDUNDANCY & SCHEDULED MAINTENANCE", "",
          "SUSBSYTEM<28>REDUNDANT<40> MIN NBR<60>SCHEDULED", "<28>SUBSYS<37>REQUIRED<50>MAINT. HOURS<65>PCT OF UNSCH",
          ""),
    Subsystems("units units_required scheduled_manhours scheduled_percent", "#<29>#<37>#<50>#<65>#"),
    in_asc("",
           "<5>CURRENT SCHEDULED MAINTENANCE PERCENT (of unsch maint hrs) <50>{scheduled_share_percent}",
           "<5>Parametric equation default Percent<50>{aircraft_scheduled_percent}",
           "", "<10>Periodic (phase) Maintenance Requirement", "",
           "<5>1 - NBR missions btwn inspections<50>{inspection_interval}",
           "<5>2 - Length of inspection in hours<50>{inspection_hours}",
           "<5>3 - Crew size for phase inspection<50>{inspection_crew}"),
    FORM_FEED,

    _page(7, "", "", "<5>SHUTTLE (User Specified) UTILIZED VALUES", "", "", "SUBSYSTEM<30>MTBM<50>MH/MA"),
    Subsystems("shuttle_mtbm shuttle_manhours", "#<30>#<50>#", variation=_unless_aircraft),
    in_asc("+\f"),
]
# fmt: on


ENCODING = "cp437"
_ORDER = (reliability, maintainability, manpower, spares, turn_time, summary, mtbm, aggregated)


def asc_text(results: Results, name: str, title: str = "", comment: str = "", now: datetime | None = None) -> str:
    """The file's text. Corrections, if any, are named under the comment, in lines that 1996 did not have."""
    values = VehicleValues(results, name, now, title=title, comment=comment)
    printer = Printer(clean=partial(encodable, encoding=ENCODING))
    basis_lines = textwrap.wrap(basis(results.case), 72) if departs_from_1996(results.case) else []
    heading = in_asc("<5>{$title}", "<5>{$comment}", *(f"<5>{line}" for line in basis_lines), "", "")
    reports = (part for module in _ORDER for page in module.REPORT.pages for part in page.parts)
    values.print(printer, "asc", [heading, *INPUT_PAGES, *reports])
    return "\r\n".join(printer.lines)


def write_asc(path: str | Path, results: Results, name: str, title: str = "", comment: str = "") -> None:
    """Save the .ASC file of the vehicle called `name`."""
    write_bytes(path, asc_text(results, name, title, comment).encode(ENCODING))
