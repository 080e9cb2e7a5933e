import tomllib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ram_tui import Case, InputError, load, save
from ram_tui.files.text import decode
from ram_tui.files.toml import comments
from ram_tui.files.toml_case import dumps, loads, text_to_save
from ram_tui.model.inputs import fields
from ram_tui.model.inputs.case import restore
from ram_tui.model.inputs.fields import Range
from tests.support.legacy_files import LEGACY, RECORDED

SAMPLE = (RECORDED / "format-1.toml").read_text(encoding="utf-8")
SAMPLE_CASE = Case(
    {
        "name.tiles": "Tuiles, côté ventral",
        "mtbm_factor": {"tiles": 2.5, "wing_group": 1.25},
        "source.electrical": "adj-mtbm",
        "tank_mtbm.fluids": 6,
        "corrected.personnel_manhours": 1,
    },
    dry_weight=165_000,
    length=122,
    wing_span=78.5,
    shifts=2,
    crews=2,
    weight_distribution="large",
    tank_included=1,
)


def allowed_for(name):
    field, member = fields.lookup(name)
    return field.stored or field.allowed_for(member)


def values_of(name):
    allowed = allowed_for(name)
    if isinstance(allowed, Range) and allowed.whole:
        return st.integers(allowed.low, allowed.high)
    if isinstance(allowed, Range):
        return st.floats(allowed.low, allowed.high, exclude_min=allowed.open_low, exclude_max=allowed.open_high)
    return st.sampled_from(allowed.options) if isinstance(allowed, fields.Choice) else st.text(max_size=200)


ENTRY = st.sampled_from(list(fields.names())).flatmap(lambda name: st.tuples(st.just(name), values_of(name)))
CASES = st.lists(ENTRY, max_size=12).map(lambda entries: restore(Case(), dict(entries)))


def test_the_sample_of_format_1_reads_for_ever():
    assert load(RECORDED / "format-1") == SAMPLE_CASE


def test_only_differences_are_listed():
    assert dumps(Case()) == "format = 1\n"
    text = dumps(Case({"crews.tiles": 2}, length=99.5))
    assert tomllib.loads(text) == {"format": 1, "length": 99.5, "crews": {"tiles": 2}}


def test_every_field_survives():
    def unusual(name):
        allowed = allowed_for(name)
        if isinstance(allowed, Range):
            return allowed.high if allowed.whole else allowed.high / 1.0000000000001
        return allowed.options[-1] if isinstance(allowed, fields.Choice) else 'auto "\\\n\r\x1a\xa0\ufeff#é\U000e0001'

    case = restore(Case(), {name: unusual(name) for name in fields.names()})
    assert loads(decode(dumps(case).encode(), ""), "") == case
    assert loads(dumps(Case(name="auto")), "")["name.tiles"] == "auto"


@settings(max_examples=25, derandomize=True, deadline=None, database=None)
@given(CASES, CASES)
def test_any_case_saved_over_any_other_reads_back_with_the_comments(first, second):
    text = SAMPLE
    for case in (first, second):
        text = text_to_save(text, case)
        assert loads(text, "") == case
        assert sorted(comments(text)) == sorted(comments(SAMPLE))


def test_saving_again_changes_only_what_changed(tmp_path):
    path = tmp_path / "a.toml"
    path.write_text(SAMPLE, encoding="utf-16")
    assert save(SAMPLE_CASE.replace(dry_weight=170_000), path) == []
    assert path.read_text(encoding="utf-8") == SAMPLE.replace("165000", "170000")
    save(SAMPLE_CASE.replace({"mtbm_factor.wing_group": 1, "pad_days": 3}), path)
    data = tomllib.loads(path.read_text(encoding="utf-8"))
    assert (data["mtbm_factor"], data["pad_days"], data["crews"]) == ({"tiles": 2.5}, 3, 2)


def test_the_comments_of_a_broken_file_are_kept():
    assert text_to_save("length = = 3  # why\n", Case()) == "format = 1\n\n# why\n"


def test_a_loaded_dat_survives(tmp_path):
    save(load(LEGACY / "variable"), tmp_path / "a.toml")
    assert load(tmp_path / "a") == load(LEGACY / "variable")
    assert "dry_weight = 174600  # Not used in modes 1 and 2" in (tmp_path / "a.toml").read_text()


def test_as_people_type_it(tmp_path):
    text = 'My orbiter\r\nFORMAT = 1\r\n\tDry_Weight = 1.65D5\r\nfill_rate = .9\r\nwheels = "auto"\r\n'
    text += "tank_included = TRUE\r\nsource.Wing_Group = Shuttle\r\n\x1a"
    (tmp_path / "A.TOML").write_bytes(text.encode("utf-8-sig"))
    assert load(tmp_path / "a") == Case(
        {"source.wing_group": "shuttle"}, dry_weight=165e3, fill_rate=0.9, tank_included=1
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("format = 3\nwarp = 9", "has format 3, from a newer RAM"),
        ("format = 3\nwarp = [", "has format 3, from a newer RAM"),
        ("format = true", "expected format = 1"),
        ("fromat = 2", "line 1: .*Did you mean format"),
        ("# nothing", "is empty"),
        ("format = 1\ndry_wieght = 5", "line 2: .*Did you mean dry_weight"),
        ("[crews]\ntiles = 2\n[weight]\n\ntiles = -1", "line 5: weight.tiles must be above 0"),
        ("[weight]\nwing_grop = 5", "line 2: .*Did you mean wing_group"),
        ("[weight]\ntiles = 5\nlength = 9", "line 3: .*put it above the first"),
        ("length = [1, 2]", "not a list"),
        ("length = true", "length must be"),
        ("length = 1996-01-01", "length must be"),
        ("length = nan", "finite"),
        ('"crews.tiles" = 2\ncrews.tiles = 3', "given twice"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=rf"^a\.toml.*{message}"):
        loads(text, "a.toml")
