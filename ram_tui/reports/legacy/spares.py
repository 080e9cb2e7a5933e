"""Report 4: removals, spares and fill rates."""

from ram_tui.model.inputs.basis import corrections_used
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
    Section,
    Subsystems,
    in_asc,
    on_screen,
    total,
)

TITLE = "SUBSYSTEM SPARES REPORT" + MISSION
_POISSON = "Demand for spares follows a Poisson distribution."

# fmt: off
_SPARES = Section(
    "",
    [WBS, Column("REMOVAL RATE/MA"), Column("MEAN NBR IN REPAIR"), Column("SPARES RQMT", bar=True),
     Column("EFFECTIVE FILL RATE")],
    [
        USER_HEADING,
        Lines([f"<20>{TITLE}"], [f"<25>{TITLE}", ""]),
        FIRST_STAMP,
        on_screen(f"<5>{_POISSON}", "<32>REMOVAL<42>MEAN NBR<56>SPARES<65>EFFECTIVE",
                  "<1>WBS<32>RATE/MA<42>IN REPAIR<56> RQMT<65> FILL RATE"),
        in_asc(f"<5>{_POISSON}", "", "<32>REMOVAL<42>MEAN NUMBER<56>SPARES<65>EFFECTIVE",
               "<1>WBS<32>RATE/MA<42>IN REPAIR<56> RQMT<65>FILL RATE", ""),
        Subsystems("removal_rate reported_in_repair spares effective_fill_rate", "#<30>#<41>#<55>#<65>#",
                   "<5>#<25># (AVG)<40>#<56>#<62># (AVG) ", "<5>#<25># (AVG)<40>#<56>#<62>#(AVG)"),
        in_asc("", ""),
        total("TOTALS", "average_removal_rate total_reported_in_repair total_spares", "<5>#<27>#(AVG)<43>#<55>#"),
        total("WGT AVG", "weighted_removal_rate", "<5>#<27>#"),
        FORM_FEED,
        Note(f"{_POISSON} The rates in the rollup and the totals are plain averages."),
        Note("As listed, MEAN NBR IN REPAIR holds the removals of one mission (see corrected.spares_in_repair).",
             lambda results: "spares_in_repair" not in corrections_used(results.case)),
    ],
)
# fmt: on

REPORT = Report("spares", "SPARES REQUIREMENTS", [Page(TITLE, [_SPARES])])
