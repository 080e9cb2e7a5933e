"""Report 1: MTBMs, and reliability at each milestone."""

from collections.abc import Iterator

from ram_tui.model.inputs.wbs import AVIONICS
from ram_tui.model.results import Results
from ram_tui.reports.document import Column
from ram_tui.reports.legacy.page import Page, Report
from ram_tui.reports.legacy.parts import (
    FORM_FEED,
    MISSION,
    STAMP,
    WBS,
    Lines,
    Note,
    Row,
    Section,
    Subsystems,
    both,
    in_asc,
    on_screen,
    total,
)

TITLE = "RELIABILITY REPORT" + MISSION
ONE_UNIT = "Each MTBM is that of one unit."
_REDUNDANT = "Redundant units are counted."
_LEGEND = "reliability specified <29>"
_BEFORE_TOTAL = in_asc("", "")


def _specifies_avionics(results: Results) -> bool:
    return any(results.case[f"specified_reliability.{key}"] and results[f"active.{key}"] for key in AVIONICS)


PARTIAL_ROLLUP = Note(
    "The avionics rollup leaves out subsystems with a specified reliability, and is 0 if none is left.",
    _specifies_avionics,
)


def _air_aborts_only(results: Results) -> bool:
    return bool(results["air_aborts_only"])


def _ground_aborts_too(results: Results) -> bool:
    return not _air_aborts_only(results)


def _gear_in_missions(usual: Row, key: str, results: Results) -> Iterator[Row]:
    yield usual._replace(label=f"{usual.label} MSN'S/FAILURE ") if key == "landing_gear" else usual


# fmt: off
_MTBMS = Section(
    "",
    [WBS, Column("TECH/GROWTH MTBM", "h"), Column("GRND PROC MTBM", "h"), Column("MISSION MTBM", "h")],
    [
        on_screen(f"<15>{TITLE} - page 1"),
        Lines([STAMP], ["<5>{$title}", "", "", f"<20>{TITLE} page 1", "", STAMP, ""], repeated=False),
        Lines([_LEGEND + ONE_UNIT], [ONE_UNIT + " This file is computed {$basis}.", ""]),
        both("<1>WBS<26>TECH/GROWTH MTBM<45>GRND PROC MTBM<61>MISSION MTBM"),
        Lines(["<29>(all)<45>(External)<61>(inherent)"], ["<29> (all)<45> (External) <61> (inherent) ", ""]),
        Subsystems("mtbm ground_mtbm mission_mtbm", "#<35>#<48>#<61>#", "<5>#<32>#<45>#<58>#",
                   variation=_gear_in_missions),
        _BEFORE_TOTAL,
        total("VEHICLE", "vehicle_mtbm vehicle_ground_mtbm vehicle_mission_mtbm", "<5>#<35>#<48>#<61>#"),
        FORM_FEED,
        Note(f"{ONE_UNIT} The first counts all actions, the second external causes, the third inherent failures."),
        PARTIAL_ROLLUP,
    ],
)

_CRITICAL = Section(
    "",
    [WBS, Column("CRITICAL FAILURE RATE"), Column("CRITICAL MTBM", "h"), Column("SUBSYS NON-REDUNDANT MSN REL")],
    [
        on_screen(f"<15>{TITLE} - page 2", _LEGEND + ONE_UNIT),
        in_asc(f"<20>{TITLE} page 2", "", "<5>{$comment}", "", "", ONE_UNIT, ""),
        Lines(["<1>WBS<28>CRITICAL FAILURE<48>CRITICAL<60>SUBSYS NON-"],
              ["<1>WBS<28>CRITICAL FAILURE<48>CRITICAL<60>SUBSYS NON- "]),
        both("<28>RATE-grnd+air<48>MTBM<60>REDUNDANT MSN REL", when=_ground_aborts_too),
        both("<28>RATE-air only<48>MTBM<60>REDUNDANT MSN REL", when=_air_aborts_only),
        in_asc(""),
        Subsystems("abort_rate critical_mtbm unit_reliability", "#<33>#<48>#<65>#", "<5>#<27>#AVG<45>#<62>#"),
        _BEFORE_TOTAL,
        total("VEHICLE", "- vehicle_critical_mtbm nonredundant_reliability", "<5>#<48>#<65>#"),
        FORM_FEED,
        Note("Aborts count on the ground and in the air.", _ground_aborts_too),
        Note("Aborts count in the air only.", _air_aborts_only),
        Note(f"{ONE_UNIT} The rollup's failure rate is a plain average."),
    ],
)

_ASCENT = Section(
    "",
    [WBS, Column("LAUNCH TIME"), Column("END OF POWER FLT"), Column("ORBIT INSERTION")],
    [
        Lines([f"<15>{TITLE} - page 3", _LEGEND + _REDUNDANT], [f"<20>{TITLE} page 3", "", _REDUNDANT, ""]),
        both("<1>WBS<33>LAUNCH<45>END OF<60>ORBIT", "<33>TIME<45>POWER FLT<60>INSERTION"),
        in_asc(""),
        Subsystems("reliability_at_launch reliability_at_boost reliability_at_orbit", "#<33>#<45>#<60>#",
                   "<5>#<30>#<42>#<57>#"),
        _BEFORE_TOTAL,
        total("VEHICLE", "launch_reliability boost_reliability orbit_reliability", "<5>#<33>#<45>#<60>#"),
        FORM_FEED,
        Note(f"The chance of no abort up to each milestone. {_REDUNDANT}"),
    ],
)

_RETURN = Section(
    "",
    [WBS, Column("REENTRY"), Column("MISSION COMPLETION"), Column("UNRELIABILITY", bar=True, digits=4)],
    [
        Lines([f"<15>{TITLE} - page 4", _LEGEND + _REDUNDANT], [f"<20>{TITLE} - page 4", "", _REDUNDANT, ""]),
        both("<1>WBS<45>REENTRY<60>MISSION", "<60>COMPLETION"),
        in_asc(""),
        Subsystems("reliability_at_reentry reliability unreliability", "#<45>#<60>#", "<5>#<42>#<57>#"),
        _BEFORE_TOTAL,
        total("VEHICLE", "reentry_reliability mission_reliability mission_unreliability", "<5>#<45>#<60>#"),
        FORM_FEED,
        Note(f"Unreliability is the chance of an abort before the mission is complete. {_REDUNDANT}"),
    ],
)
# fmt: on

REPORT = Report(
    "reliability",
    "RELIABILITY REPORT",
    [
        Page(f"{TITLE} - page {number}", [section])
        for number, section in enumerate((_MTBMS, _CRITICAL, _ASCENT, _RETURN), 1)
    ],
)
