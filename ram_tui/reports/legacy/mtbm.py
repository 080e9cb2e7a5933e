"""Report 8: the MTBM at each stage of its adjustment, and repair times."""

from collections.abc import Iterator

from ram_tui.model.results import Results
from ram_tui.reports.document import Column
from ram_tui.reports.legacy.page import Page, Report
from ram_tui.reports.legacy.parts import (
    FIRST_STAMP,
    FORM_FEED,
    STAMP,
    WBS,
    Lines,
    Note,
    Row,
    Section,
    Subsystems,
    both,
    in_asc,
    total,
)
from ram_tui.reports.legacy.reliability import ONE_UNIT, PARTIAL_ROLLUP

_GROWTH = "TECH adj counts growth from technology and from missions flown."


def _specified(key: str, results: Results) -> bool:
    return results.case[f"specified_reliability.{key}"] is not None


def _mtbm_rows(usual: Row, key: str, results: Results) -> Iterator[Row]:
    """The rows of MTBMs.

    A specified reliability leaves no unadjusted MTBM. In 1996, landing gear that has one is listed twice.
    """
    gear, specified = key == "landing_gear", _specified(key, results)
    if specified:
        picture = "#<30><42>#<54>#<65>#"
        yield Row(usual.label, [None, *usual.cells[1:]], picture, picture, place=None if gear else "body")
    if gear:
        yield usual._replace(label=f"{usual.label} MSN'S/FAIL")
    elif not specified:
        yield usual


def _mttr_rows(usual: Row, key: str, results: Results) -> Iterator[Row]:
    if key == "landing_gear" and _specified(key, results):
        yield usual._replace(place=None)
    yield usual


# fmt: off
_MTBMS = Section(
    "",
    [WBS, *(Column(heading, "h") for heading in ("Unadj", "TECH adj", "Space Adj", "Mission"))],
    [
        Lines(["<15>MTBM Values"], ["<15>MTBM REPORT", ""]),
        FIRST_STAMP,
        both(f"Reliability specified. {ONE_UNIT}", _GROWTH),
        in_asc(""),
        both("<1>WBS<30>Unadj<42>TECH adj<54>Space Adj<65>Mission"),
        in_asc(""),
        Subsystems("base_mtbm mtbm space_mtbm mission_mtbm", "#<30>#<42>#<54>#<65>#", "<5>#<28>#<40>#<52>#<63>#",
                   variation=_mtbm_rows),
        in_asc(""),
        total("VEHICLE", "vehicle_base_mtbm vehicle_mtbm vehicle_space_mtbm vehicle_mission_mtbm",
              "<5>#<30>#<42>#<55>#<65>#"),
        FORM_FEED,
        Note(f"{ONE_UNIT} {_GROWTH}"),
        PARTIAL_ROLLUP,
    ],
)

_MTTRS = Section(
    "",
    [WBS, Column("MTTR (on+off-veh)", "h", bar=True)],
    [
        Lines(["<15>MTTR Values"], ["<15>MTTR REPORT", ""]),
        Lines([STAMP], [], repeated=False),
        both("<10>MTTR=MHMA/Crew size"),
        in_asc(""),
        both("<1>WBS<31>MTTR (on+off-veh)"),
        in_asc(""),
        Subsystems("whole_repair_time", "#<31>#", "<5>#<31>#", variation=_mttr_rows),
        in_asc(""),
        total("VEHICLE", "weighted_whole_repair_time", "<5>#<31>#"),
        FORM_FEED,
        Note("The MTTR is manhours per action over crew size. Its averages are weighted by failure rate."),
        PARTIAL_ROLLUP,
    ],
)
# fmt: on

REPORT = Report("mtbm", "MTBMs and MTTRs", [Page("MTBM Values", [_MTBMS]), Page("MTTR Values", [_MTTRS])])
