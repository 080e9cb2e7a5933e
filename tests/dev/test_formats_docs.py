from dev.pages import formats as formats_docs
from ram_tui.files.layouts import CST, DAT, DAT_1992
from ram_tui.model.inputs.fields import FIELDS


def test_the_page_is_current():
    assert formats_docs.PAGE.read_text(encoding="utf-8") == formats_docs.page(), "Run: python -m dev.pages.formats"


def test_every_field_of_every_format_is_listed():
    tables = formats_docs.tables()
    for name, layout in {"dat": DAT, "1992": DAT_1992, "cst": CST}.items():
        slots = {slot.name for block in layout.blocks for row in block.rows for slot in row if slot.kind != "label"}
        assert [slot for slot in slots if f"`{slot}`" not in tables[name]] == []
    assert [name for name in FIELDS if f"| `{name}" not in tables["keys"]] == []
