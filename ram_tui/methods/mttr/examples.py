"""The report's worked examples: to run, to compare with the print, and to start one's own list from."""

import csv
import io
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from importlib.resources import files

from ram_tui.errors import InputError, suggestion
from ram_tui.files.text import quoted
from ram_tui.files.toml import parse_toml
from ram_tui.methods.mttr.entries import FIELDS, Entry, Value, toml_entries
from ram_tui.methods.mttr.equipment import Equipment
from ram_tui.methods.mttr.prediction import Mixture, Prediction, predict
from ram_tui.methods.mttr.reader import build
from ram_tui.reports.document import Column, Document, Table
from ram_tui.words import TYPED


@dataclass(frozen=True)
class Check:
    """A figure of the example, beside what the report prints for it."""

    label: str
    printed: float | None
    figure: Callable[[Prediction], float | None] = lambda prediction: prediction.mttr
    changes: Mapping[str, Mapping[str, Value]] = field(default_factory=dict)
    """The fields to change first, under the name of an item or a set. Those under "" change in every entry."""


@dataclass(frozen=True)
class Example:
    summary: str
    checks: tuple[Check, ...] = ()
    remarks: tuple[str, ...] = ()


def _pooled(prediction: Prediction) -> float | None:
    return prediction.pooled_mttr


def _ninetieth(prediction: Prediction) -> float | None:
    return prediction.mixture.percentile(90) if prediction.mixture else None


def _ninetieth_with_slip(prediction: Prediction) -> float | None:
    if not (mixture := prediction.mixture):
        return None
    return Mixture(mixture.rates, mixture.means, [variance**2 for variance in mixture.variances]).percentile(90)


_SUPPLIES = "High voltage supplies"

EXAMPLES = {
    "starter": Example("A made-up unit to start from: detailed procedure, time standards, false alarms."),
    "radar": Example(
        "Appendix F: detailed procedure, airborne radar.",
        (Check("MTTR", 20.78),),
        ("Most of the correlation matrix is illegible in the scan, so this starts from each item's mean repair time.",),
    ),
    "terminal": Example(
        "Sample G-1: early procedure, communications terminal.",
        (
            Check("Tries per repair", 1.225, lambda prediction: prediction.resolution),
            Check("Fault isolation", 3.10, lambda prediction: prediction.elements["isolation"]),
            Check("Fault correction", 11.99, lambda it: it.elements["disassembly"] + it.elements["interchange"]),
            Check("Checkout", 5.79, lambda prediction: prediction.elements["checkout"]),
            Check("MTTR", 20.88),
        ),
        (
            "Three figures of Table G-1 are restored. The rates scanned as 405 and 1006 are read as 409 and 1606,"
            " because these give the printed total of 2944 and are nearer to Table G-2. The checkout time scanned as"
            " 3 is read as 2, only because that gives the printed mean of 4.73. With 3, the MTTR is 21.44.",
        ),
    ),
    "display": Example(
        "Sample G-2: early procedure by sets, data processing and display.",
        (
            Check("Tries per repair", 1.57, lambda prediction: prediction.resolution),
            Check("MTTR by sets", None),
            Check("MTTR by sets, with the report's slip", 17.23, changes={_SUPPLIES: {"interchange": 0.55}}),
            Check("MTTR pooled", None, _pooled),
            Check("MTTR pooled, with the report's slip", 18.3, _pooled, {_SUPPLIES: {"interchange": 0.0}}),
            Check("MTTR by sets, checkout after each try", None, changes={"": {"checkout_each_try": "true"}}),
            Check(
                "MTTR by sets, two resolutions by formula",
                None,
                changes={
                    "Display driver and I/O": {"resolution": "90% to 2, 100% to 3"},
                    "Display electronics": {"resolution": "50% to 1, 95% to 5, 100% to 8"},
                },
            ),
        ),
        (
            "The report's slip: Table G-4 gives 5.50 minutes to interchange a high voltage supply, but the mean of"
            " 1.62 in Table G-7 follows from 0.55 minutes. The pooled sum leaves those supplies out.",
            "The sample counts checkout once, though its own maintenance concept and section 2.4.2.3.5 call for one"
            " after each try.",
            "Table G-6 prints resolutions of 2.1 and 2.2 for two sets where its formula gives 1.65 and 2.425. The"
            " printed ones are used.",
        ),
    ),
    "mixture": Example(
        "Table 20: a percentile from four repair types.",
        (
            Check("90th percentile", None, _ninetieth),
            Check("90th percentile, with the report's slip", 8.10, _ninetieth_with_slip),
        ),
        ("The report's program (Figure 10) divides by each variance where it needs the standard deviation.",),
    ),
    "module": Example("Figure 63: an interchange from time standards.", (Check("Interchange", 0.73),)),
}


def _example_key(name: str) -> str:
    if (key := name.strip().casefold()) not in EXAMPLES:
        hint = suggestion(name, EXAMPLES) or f" The examples are {', '.join(EXAMPLES)}."
        raise InputError(f"There is no example {quoted(name)}.{hint}")
    return key


def toml_template(name: str) -> str:
    return files("ram_tui.methods.mttr").joinpath("data", f"{_example_key(name)}.toml").read_text(encoding="utf-8")


def _entries(name: str) -> tuple[list[Entry], str]:
    data = parse_toml(toml_template(name), name)
    return toml_entries(data, name), data["title"]


def csv_template(name: str) -> str:
    entries, _ = _entries(name)
    columns = [column for column in FIELDS if any(column in entry.values for entry in entries)]
    text = io.StringIO()
    rows = [[entry.text(column) for column in columns] for entry in entries]
    csv.writer(text, lineterminator="\n").writerows([columns, *rows])
    return text.getvalue()


def load_example(name: str) -> Equipment:
    return build(*_entries(name), name)


def _figure(name: str, check: Check) -> float | None:
    entries, title = _entries(name)
    for owner, changes in check.changes.items():
        entries = [
            replace(entry, values={**entry.values, **changes})
            if owner in ("", entry.text("name"), entry.text("set"))
            else entry
            for entry in entries
        ]
    return check.figure(predict(build(entries, title, name)))


def beside_the_report(document: Document, name: str) -> Document:
    """An example's document, with its figures beside the printed ones after the first table."""
    example = EXAMPLES[_example_key(name)]
    if not example.checks:
        return document
    comparison = Table(
        "Beside the report",
        [Column("Figure"), Column("Printed", digits=TYPED), Column("Computed", digits=5)],
        [[check.label, check.printed, _figure(name, check)] for check in example.checks],
        notes=example.remarks,
    )
    return replace(document, parts=[document.parts[0], comparison, *document.parts[1:]])


def examples_document() -> Document:
    rows = [[name, example.summary] for name, example in EXAMPLES.items()]
    return Document(
        "Mean time to repair (RADC-TR-78-169)",
        [
            Table("Examples", [Column("Name"), Column("What it shows")], rows),
            "Run one with --example NAME, print it with --template NAME, or give a TOML or CSV file of your own.",
        ],
    )
