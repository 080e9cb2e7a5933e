"""The page that opens with a 1996 file that has no answer, and points at the values to mend."""

from collections.abc import Sequence

from ram_tui.files.positional import Fault
from ram_tui.menus import asking, editing
from ram_tui.menus.entry import number_in, split
from ram_tui.menus.prompt import Back, Dialogue, Item, Message, Prompt, View
from ram_tui.model.inputs.fields import FIELDS
from ram_tui.words import listed
from ram_tui.workspace import Workspace

QUESTION = "ENTER NBR OF VALUE TO MEND - 0 IF NONE"
_MOST_EXPLAINED = 3


def menu(workspace: Workspace, faults: Sequence[Fault]) -> Dialogue[None]:
    """Offer each faulty value for mending. 1996 had no such page, so `ram replay` uses no key on it."""
    opened = workspace.case
    inputs = [fault.name if fault.name.partition(".")[0] in FIELDS else "" for fault in faults]

    def view() -> View:
        rows = []
        for number, (fault, name) in enumerate(zip(faults, inputs, strict=True), 1):
            now = editing.cell(workspace.results, name) if name else "ignored"
            rows.append(Item(str(number), [fault.name, fault.line or None, fault.found, now], [name] * bool(name)))
        notes = ["The file has no answer as it stands. Until you mend these, the results are those of stand-ins."]
        notes += [f"{number}: {fault.why}" for number, fault in enumerate(faults[:_MOST_EXPLAINED], 1)]
        return View("VALUES TO MEND", ["INPUT", "LINE", "IN THE FILE", "NOW IN USE"], rows, notes=notes)

    prompt = Prompt(QUESTION, view, unattended=asking.RETURN_KEY)
    try:
        while chosen := (yield from asking.ask(prompt, lambda line: number_in(split(line, 1)[0]))):
            if chosen in range(1, len(faults) + 1) and (name := inputs[int(chosen) - 1]):
                yield from asking.attempt(editing.edit_field(workspace, name))
            else:
                yield asking.no_such_choice(chosen)
    except Back:
        pass
    unchanged = [
        f"{fault.name} = {fault.found}"
        for fault, name in zip(faults, inputs, strict=True)
        if not name or workspace.case[name] == opened[name]
    ]
    if unchanged:
        yield Message(f"These results are not the file's: they use stand-ins for {listed(unchanged)}.", "warning")
