"""Mean time to repair from a list of replaceable items."""

from collections.abc import Callable
from functools import partial

from ram_tui.menus import asking, navigation
from ram_tui.menus.methods import applying, files
from ram_tui.menus.navigation import MenuRow
from ram_tui.menus.prompt import Dialogue, Task, View
from ram_tui.methods.mttr import examples
from ram_tui.methods.mttr.documents import MOST_VARIATION, prediction_document, standards_document
from ram_tui.methods.mttr.equipment import Equipment
from ram_tui.methods.mttr.prediction import (
    DEMONSTRATED_RANGE,
    DEMONSTRATED_VARIATION,
    MOST_OVERHEAD,
    Prediction,
    overrides,
    predict,
)
from ram_tui.methods.mttr.reader import read_equipment
from ram_tui.model.inputs.fields import Range, positive
from ram_tui.reports.document import Document
from ram_tui.workspace import Workspace

_SUFFIXES = (".toml", ".csv")


def menu(workspace: Workspace) -> Dialogue[None]:
    note = "Hands-on repair time of electronics, from task times and failure rates (RADC-TR-78-169)."
    return navigation.menu(workspace, "MEAN TIME TO REPAIR", ROWS, applying.LEAVE, [note])


def _own_list(workspace: Workspace) -> Dialogue[None]:
    units = "With no unit, times are minutes and rates per million hours."
    path = yield from files.ask_file(workspace, "ITEM LISTS", (*_SUFFIXES, ".xlsx"), units)
    encoding = yield from files.ask_encoding(path)
    note = "The percentiles need this. The report's 14 tests gave {} to {}.".format(*DEMONSTRATED_RANGE)
    variation = yield from asking.number_within(
        "STANDARD DEVIATION OVER MEAN",
        lambda: View("SPREAD OF REPAIR TIMES", notes=[note]),
        positive(MOST_VARIATION),
        DEMONSTRATED_VARIATION,
    )
    stated = None if variation == DEMONSTRATED_VARIATION else variation
    yield from _predict(
        workspace, partial(read_equipment, path, encoding), partial(prediction_document, variation=stated)
    )


def _pick_example() -> Dialogue[str]:
    labels = [f"{name}: {example.summary}" for name, example in examples.EXAMPLES.items()]
    return list(examples.EXAMPLES)[(yield from asking.pick("EXAMPLES", labels))]


def _example(workspace: Workspace) -> Dialogue[None]:
    name = yield from _pick_example()
    yield from _predict(
        workspace,
        partial(examples.load_example, name),
        lambda prediction: examples.beside_the_report(prediction_document(prediction), name),
    )


def _template(workspace: Workspace) -> Dialogue[None]:
    name = yield from _pick_example()
    path = yield from files.ask_new_file(workspace, "WRITE AN ITEM LIST, AS TOML OR CSV", _SUFFIXES, f"{name}.toml")
    yield from files.write(
        path, (examples.csv_template if path.suffix.lower() == ".csv" else examples.toml_template)(name)
    )


def _predict(
    workspace: Workspace, read: Callable[[], Equipment], describe: Callable[[Prediction], Document]
) -> Dialogue[None]:
    def work(_: object) -> tuple[Prediction, Document]:
        prediction = predict(read())
        return prediction, describe(prediction)

    prediction, document = yield Task("Predicting the MTTR", work)
    if not (yield from applying.show_and_offer(document)):
        return
    notes = [
        f"The prediction is {prediction.manhours_per_action:.4g} hands-on manhours for each action.",
        "Field manhours are far more: they include delays, travel and paperwork. No report gives the factor, so you"
        " must state and defend it. 1 means no overhead.",
    ]
    overhead = yield from asking.number_within(
        "FIELD MANHOURS FOR EACH HANDS-ON MANHOUR", lambda: View("OVERHEAD", notes=notes), Range(1, MOST_OVERHEAD)
    )
    yield from applying.choose_and_offer(workspace, partial(overrides, prediction, overhead))


ROWS = (
    MenuRow("PREDICT FROM YOUR ITEM LIST (TOML OR CSV)", _own_list, "mttr import"),
    MenuRow("PREDICT AN EXAMPLE, BESIDE THE REPORT", _example, "mttr radar"),
    MenuRow("WRITE AN ITEM LIST TO START FROM", _template, "mttr template export save"),
    MenuRow("TIME STANDARDS", lambda _: asking.show(standards_document()), "mttr tasks"),
)
