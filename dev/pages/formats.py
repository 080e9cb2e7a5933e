"""Write the tables of docs/reference/formats.md from the readers' and writers' own: python -m dev.pages.formats"""

from collections.abc import Iterator

from dev.pages.markdown import filled, table
from dev.pages.model import DOCS
from ram_tui.files import par, records, store
from ram_tui.files.dat import PARTS_1992
from ram_tui.files.dat_writer import NO_PLACE
from ram_tui.files.layouts import CST, DAT, DAT_1992, INPUT_LAYOUTS, SUBSYSTEMS_1992, Layout, Row, Slot, meaning
from ram_tui.files.text import MAX_TITLE_LINES, MEGABYTE
from ram_tui.files.toml import MAX_NESTING
from ram_tui.files.values import show_value
from ram_tui.model.inputs.fields import FIELDS, MAX_TEXT, Field
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.machinery.notation import QUANTITIES

PAGE = DOCS / "formats.md"


def _values(row: Row, *, repeated: bool) -> Iterator[list[str]]:
    """Each value of a line. A label is shown with the value that it stands before."""
    label = ""
    for position, slot in enumerate(row, 1):
        if slot.kind == "label" and repeated:
            yield [str(position), "", "The part's name", "", ""]
        elif slot.kind == "label":
            label = f'`"{slot.words[0]}"`'
        elif position == 1 or slot != row[position - 2]:
            what, unit, legacy = meaning(slot)
            words = " or ".join(f'`"{word}"`' for word in slot.words)
            place = f"{position}-{len(row)}" if row.count(slot) > 1 else str(position)
            what = f"After the label {label}. {slot.about}".strip() if label else words or what
            yield [place, f"`{slot.name}`", what, unit, legacy]


def _layout(layout: Layout) -> str:
    parts, first = [], 1
    for block in layout.blocks:
        count = len(block.rows) * (len(block.axis) if block.axis else 1)
        lines = f"lines {first} to {first + count - 1}" if count > 1 else f"line {first}"
        again = (
            f", {len(block.rows)} for each {block.axis.noun}; the first {block.axis.noun}'s are shown"
            if block.axis
            else ""
        )
        rows = [
            ["" if index else str(number), *value]
            for number, row in enumerate(block.rows, first)
            for index, value in enumerate(_values(row, repeated=block.axis is not None))
        ]
        parts += [
            f"**{block.title}**: {lines}{again}.",
            table(["Line", "Value", "Name", "Holds", "Unit", "Variable"], rows),
        ]
        first += count
    return "\n\n".join(parts)


def _par_column(name: str) -> tuple[str, str]:
    if name in QUANTITIES:
        return meaning(Slot(name))[:2]
    return "The input or result chosen as the driver" if name == "driver" else "A number that the user types, or 0", ""


def _key(field: Field) -> list[str]:
    if field.default is None:
        default = "none"
    else:
        default = (
            f"by {field.axis.noun}" if field.axis and isinstance(field.default, tuple) else show_value(field.default)
        )
    name = f"{field.name}.<{field.axis.noun}>" if field.axis else field.name
    return [f"`{name}`", field.unit, str(field.allowed), default, field.help]


def tables() -> dict[str, str]:
    axes = {field.axis.noun: field.axis for field in FIELDS.values() if field.axis and field.axis is not SUBSYSTEMS}
    limits = {
        "Size of an input file, a case file or a .CST": f"{store.MAX_BYTES // MEGABYTE} MB",
        "Size of a file named .PAR": f"{par.MAX_BYTES // MEGABYTE} MB",
        "A line of a .DAT, .CST or .PAR": f"{records.MAX_LINE:,} characters",
        "Titles above the data": f"{MAX_TITLE_LINES} lines",
        "A name": f"{MAX_TEXT} characters",
        "Nesting in TOML": f"{MAX_NESTING} levels",
    }
    columns = zip(par.HEADINGS, par.Record._fields, strict=True)
    parts = zip(SUBSYSTEMS_1992.labels, PARTS_1992.values(), strict=True)
    subsystems = zip(SUBSYSTEMS.keys, SUBSYSTEMS.labels, strict=True)
    return {
        "limits": table(["What", "Limit"], limits.items()),
        "layouts": table(["Layout", "Lines"], [[one.title, str(len(one.rows))] for one in INPUT_LAYOUTS]),
        "left out": "\n".join(f"- {what}{';' if what != list(NO_PLACE)[-1] else '.'}" for what in NO_PLACE),
        "dat": _layout(DAT),
        "1992": _layout(DAT_1992),
        "1992 subsystems": table(
            ["1992 subsystem", "Becomes, with its share of the weight"],
            [[label, ", ".join(f"`{key}` {share:.0%}" for key, share in shares.items())] for label, shares in parts],
        ),
        "cst": _layout(CST),
        "par": table(
            ["Heading", "Name", "Holds", "Unit"], [[one, f"`{name}`", *_par_column(name)] for one, name in columns]
        ),
        "keys": table(["Key", "Unit", "Allowed", "Default", "Meaning"], map(_key, FIELDS.values())),
        "subsystems": table(
            ["Number", "Key", "Name"], [[str(n), f"`{k}`", name] for n, (k, name) in enumerate(subsystems, 1)]
        ),
        "members": table(
            ["Member", "Keys, in order"],
            [[noun, ", ".join(f"`{key}`" for key in axis.keys)] for noun, axis in axes.items()],
        ),
    }


def page() -> str:
    """The page as it stands, with each table made anew."""
    return filled(PAGE.read_text(encoding="utf-8"), tables())


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
