"""From a method's result to a subsystem: choosing one, seeing both figures, applying and releasing."""

from collections.abc import Collection, Sequence
from functools import lru_cache, partial

from ram_tui.errors import InputError
from ram_tui.menus import asking, editing
from ram_tui.menus.prompt import Back, Dialogue, Item, Message, View
from ram_tui.methods.estimates import Estimator, Override, applied, beside_ram, subsystem_of
from ram_tui.model.inputs.case import subsystem_names
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.labels import named
from ram_tui.model.results import Results
from ram_tui.reports.document import Document, Number
from ram_tui.review.warnings import input_warnings
from ram_tui.words import Figure, listed, screen_text, significant
from ram_tui.workspace import Workspace

LEAVE = "back to the methods"
_FIELDS = {"base_mtbm": "MTBM", "base_manhours": "MH/MA"}
BACK = Item(asking.RETURN_KEY, ["go back"])


def view_of(document: Document) -> View:
    return View(screen_text(document.title), document=document)


def show_and_offer(document: Document) -> Dialogue[bool]:
    """Show a result. True if the user wants it beside a subsystem of the case."""
    return asking.confirm("Compare it with a subsystem of the open case", partial(view_of, document), default="N")


def _four_digits(results: Results, name: str) -> Number:
    return Number(Figure(results[name], significant(results[name], 4)), name)


def pick_subsystem(workspace: Workspace, among: Collection[str] = SUBSYSTEMS.keys) -> Dialogue[str]:
    """Ask for a subsystem that the case has, by its number in the 1996 menus."""

    def view() -> View:
        results = workspace.results
        rows = [
            Item(str(number), [name, *(_four_digits(results, f"{field}.{key}") for field in _FIELDS)])
            for number, (key, name) in enumerate(zip(SUBSYSTEMS.keys, subsystem_names(results.case), strict=True), 1)
            if key in among and results[f"active.{key}"]
        ]
        return View("CHOOSE A SUBSYSTEM", ["SUBSYSTEM", *_FIELDS.values()], [*rows, BACK])

    while chosen := (yield from asking.choice(asking.SELECTION, view)):
        if f"{chosen:g}" in (item.key for item in view().items):
            return SUBSYSTEMS.keys[int(chosen) - 1]
        yield asking.no_such_choice(chosen)
    raise Back


def offer(workspace: Workspace, subsystem: str, estimator: Estimator) -> Dialogue[None]:
    """Show the estimate beside RAM's own, and apply it if the user agrees. It follows the case if that changes."""

    @lru_cache(maxsize=1)
    def compared(results: Results) -> tuple[Sequence[Override], Document]:
        overrides = estimator(results, subsystem_of(results, subsystem))
        return overrides, beside_ram(results, overrides)

    def view() -> View:
        try:
            return view_of(compared(workspace.results)[1])
        except InputError as error:
            return View("NO ESTIMATE", notes=[str(error)])

    compared(workspace.results)
    if not (yield from asking.confirm("Apply it to the case", view, default="N")):
        return
    overrides, document = compared(workspace.results)
    names = listed([each.name for each in overrides])
    if (yield from editing.apply(workspace, f"estimate of {names}", partial(applied, workspace.case, overrides))):
        yield Message(
            f"Applied to {names}, as one step that can be undone. A TOML case keeps its origin, but a .DAT cannot."
        )
        for caution in document.warnings:
            if caution not in input_warnings(workspace.results):
                yield Message(caution, "warning")


def choose_and_offer(workspace: Workspace, estimator: Estimator) -> Dialogue[None]:
    yield from offer(workspace, (yield from pick_subsystem(workspace)), estimator)


def review(workspace: Workspace) -> Dialogue[None]:
    """List every applied estimate, with where it came from, and offer to release it."""

    def typed() -> list[tuple[str, str]]:
        pairs = [(field, key) for key in SUBSYSTEMS.keys for field in _FIELDS]
        return [(field, key) for field, key in pairs if workspace.case[f"{field}.{key}"] is not None]

    def view() -> View:
        case = workspace.case
        rows = [
            Item(
                str(number),
                [named(name), Figure(case[name], significant(case[name], 4)), case[f"{field}_origin.{key}"] or "typed"],
            )
            for number, (field, key) in enumerate(typed(), 1)
            for name in [f"{field}.{key}"]
        ]
        note = "Choose one to release it, so that RAM computes it again." if rows else "The case has none."
        return View("APPLIED ESTIMATES", ["INPUT", "VALUE", "ORIGIN"], [*rows, BACK], notes=[note])

    while chosen := (yield from asking.choice("ENTER NUMBER TO RELEASE", view)):
        if chosen in range(1, len(typed()) + 1):
            yield from editing.release_field(workspace, ".".join(typed()[int(chosen) - 1]))
        else:
            yield asking.no_such_choice(chosen)
