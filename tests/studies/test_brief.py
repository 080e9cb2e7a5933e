"""The brief and the trade page say what the study says, can be computed again, and print whole in real Chromium."""

import html
import io
import json
import re
import shlex
from contextlib import chdir
from pathlib import Path

import pytest
from pypdf import PdfReader
from pytest import approx

from ram_tui import Case, estimate, like, load, of_kind, run
from ram_tui.cli import main
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.operations import prepare
from ram_tui.studies.brief.charts import from_zero, logarithmic
from ram_tui.studies.brief.page import write_page
from ram_tui.studies.engine.runner import HERE
from ram_tui.studies.estimate.study import estimates_of
from ram_tui.words import significant
from tests.support import chromium
from tests.support.subsystems import without_subsystems

MARKUP = '<script>alert("x")</script><img src=http://localhost:9/x>{{7*7}}'
USUAL = Case(dry_weight=180_000, length=150, wing_span=90, technology_year=2025, missions_per_year=24)
STORED = next((Path(__file__).parents[2] / "legacy_inputs").glob("*.[Dd][Aa][Tt]"))
CROWDED = without_subsystems(
    USUAL.replace({f"name.{key}": "W" * 200 for key in SUBSYSTEMS.keys}, growth_mission=20, shifts=2.5),
    ["environmental_control", "personnel_provisions", "thermal_control", "purge_vent_drain", "tanks_lh2", "wing_group"],
)
RATES = {"person_cost": 150_000, "vehicle_cost": 5e7, "removal_cost.body_group": 20_000}
BRIEFS = {
    "usual": (USUAL, "Kestrel", []),
    "markup": (USUAL.replace({"name.tiles": MARKUP}), MARKUP, [MARKUP]),
    "stored": (load(STORED), STORED.stem, []),
    "crowded": (CROWDED, "W" * 200, ["A very long warning. " * 40] * 5),
    "huge": (
        Case(dry_weight=5e7, missions_per_year=5000, mission_end=9000, orbit_end=8999),
        "A vehicle far too big",
        [],
    ),
    "costed": (of_kind("booster", USUAL).replace(RATES), "Booster", ["A very long warning. " * 40] * 2),
    "idle": (without_subsystems(Case(missions_per_year=0, pad_days=0), SUBSYSTEMS.keys[1:]), "Wing alone", []),
}


@pytest.fixture(scope="module", params=BRIEFS)
def brief(request, tmp_path_factory):
    case, name, notes = BRIEFS[request.param]
    (study,) = estimates_of([prepare(case)._replace(warnings=notes)], 7, HERE)
    path = tmp_path_factory.mktemp("brief") / "brief.html"
    write_page(path, study, name)
    return study, name, path


@pytest.fixture(scope="module")
def browser():
    if not chromium.PATH:
        pytest.skip("Chromium is not on the PATH, so the brief is not tested in a browser.")
    with chromium.browser() as started:
        yield started


def text_in(page, identifier):
    return html.unescape(re.search(rf'<pre id="{identifier}">(.*?)</pre>', page, re.DOTALL)[1])


def computed_again(path, capsys):
    page = path.read_text("utf-8")
    with chdir(path.parent):
        Path("case.toml").write_text(text_in(page, "inputs"), "utf-8")
        assert not main([*shlex.split(text_in(page, "command"))[1:], "--format", "json"])
    return json.loads(capsys.readouterr().out)


def test_its_command_gives_the_same_estimate(brief, capsys):
    study, _, path = brief
    again = computed_again(path, capsys)
    assert (again["aircraft_like"], again["shuttle_like"]) == (study.aircraft_like, study.shuttle_like)


def test_the_command_line_writes_it_with_a_command_that_needs_no_file(tmp_path):
    assert not main(["estimate", "--set", "dry_weight=180000", "--set", "crews=2", "--html", str(tmp_path / "b.html")])
    page = (tmp_path / "b.html").read_text("utf-8")
    assert text_in(page, "command") == "ram estimate --set dry_weight=180000 --set crews=2"


def test_a_table_typed_on_the_command_line_is_not_lost_in_the_case_file(tmp_path, capsys):
    typed = ["--set", "abort_rate=0.002", "--set", "abort_rate.tiles=0.1"]
    assert not main(["estimate", *typed, "--html", str(tmp_path / "b.html"), "--format", "json"])
    first = json.loads(capsys.readouterr().out)
    assert computed_again(tmp_path / "b.html", capsys)["shuttle_like"] == first["shuttle_like"]


def test_scales_start_and_end_on_round_numbers():
    people, days = from_zero([226, 1135]), logarithmic([8.4, 155])
    assert (people.ticks, people(300)) == ([0, 200, 400, 600, 800, 1000, 1200], 0.25)
    assert (days.ticks, days((5 * 200) ** 0.5)) == ([5, 10, 20, 50, 100, 200], approx(0.5))


MISPLACED = """() => {
    const within = (a, b) =>
        a.left > b.left - 1 && a.right < b.right + 1 && a.top > b.top - 2 && a.bottom < b.bottom + 2;
    const box = it => it.getBoundingClientRect(), sheet = document.querySelector(".sheet"), found = [];
    const parts = [...sheet.children];
    for (const part of parts) {
        if (!within(box(part), box(sheet))) found.push("off the sheet: " + part.textContent.slice(0, 60));
        for (const other of parts.filter(it => it != part)) {
            const [a, b] = [box(part), box(other)];
            if (a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom)
                found.push(`${part.tagName} covers ${other.tagName}`);
        }
        for (const it of part.querySelectorAll("*")) {
            const frame = it.ownerSVGElement || it.parentElement.closest("td, th, .rankings > div") || part;
            if (box(it).width && !within(box(it), box(frame))) found.push("clipped: " + it.outerHTML.slice(0, 100));
            // Only a subsystem's name may end in an ellipsis, if its user made it very long.
            if (it.scrollWidth > it.clientWidth + 1 && it.clientWidth && it.textContent.length < 30)
                found.push("too wide: " + it.outerHTML.slice(0, 100));
        }
    }
    return found;
}"""


def opened(browser, path):
    """A page in the browser, which has asked for nothing else and has no script or picture."""
    page, asked, said = browser.new_page(bypass_csp=True, offline=True), [], []
    page.on("request", lambda request: asked.append(request.url))
    page.on("console", lambda message: said.append(message.text))
    page.goto(path.as_uri())
    assert (asked, said) == ([path.as_uri()], [])
    assert page.locator("script, img").count() == 0
    return page


def assert_whole_on_one_landscape_sheet(page):
    page.emulate_media(media="print")
    assert page.evaluate(MISPLACED) == []
    for paper in ("A4", "Letter"):
        (sheet,) = PdfReader(io.BytesIO(page.pdf(format=paper))).pages
        assert sheet.mediabox.width > sheet.mediabox.height
        assert "NASA-CR-203254" in "".join(sheet.extract_text().split())
    page.close()


def test_in_chromium_it_asks_for_nothing_is_whole_and_prints_on_one_landscape_page(brief, browser):
    study, name, path = brief
    page = opened(browser, path)
    assert page.locator("h1").text_content() == name
    expected = []
    for way in ("aircraft", "shuttle"):
        days = getattr(study, f"{way}_like")["turn_time_days"]
        results = run(like(study.case, way))
        calendar = significant(results["calendar_turn_days"])
        expected.append(significant(results["turn_time_days"]))
        expected.append(f"{significant(days['p10'])} to {significant(days['p90'])} {calendar} calendar days")
    assert page.locator(".needs tbody tr").first.locator("td").all_text_contents()[:4] == expected
    sheet_text = page.locator(".sheet").text_content()
    for words in ("Falcon booster, 2025: 37", "X-15: 22", "no safety figure", "scrubs on the ground", "a goal"):
        assert words in sheet_text
    assert ("propellant, launch and mission operations" in sheet_text) == (name == "Booster")
    assert ("counted as 0: removal_cost for some subsystems" in sheet_text) == (name == "Booster")
    assert_whole_on_one_landscape_sheet(page)


def test_the_check_for_clipping_finds_a_sheet_that_is_too_small(browser, tmp_path):
    write_page(tmp_path / "b.html", estimate(USUAL), "Kestrel")
    page = browser.new_page()
    page.goto((tmp_path / "b.html").as_uri())
    page.add_style_tag(content=".sheet { height: 150mm }")
    assert page.evaluate(MISPLACED)


def test_the_command_names_the_kind(tmp_path):
    assert not main(["estimate", "--kind", "capsule", "--set", "dry_weight=2e4", "--html", str(tmp_path / "b.html")])
    page = (tmp_path / "b.html").read_text("utf-8")
    assert text_in(page, "command") == "ram estimate --kind capsule --set dry_weight=20000"


VEHICLES = {kind: of_kind(kind, USUAL) for kind in ("orbiter", "booster", "spaceplane")}
LONG_NAMED = {f"{it} A long name " * 12: CROWDED.replace(RATES, dry_weight=5e4**it) for it in (1, 1.3, 1.6)}
LONG_WHAT_IFS = {f"What if {it} " * 20: {"mtbm_factor": it, "scheduled_factor": 0.5, "pad_days": 3} for it in (2, 3, 4)}
TRADES = {
    "three": (VEHICLES, None),
    "one what-if": (USUAL, "Engine-out: units_required.propulsion_main=2 mission_length=2 days"),
    "a changed case": (USUAL, {"Now": USUAL.replace(shifts=2, mtbm_factor=1 / 3)}),
    "markup": ({MARKUP: USUAL, "b": USUAL.replace({"name.tiles": MARKUP}, dry_weight=9e4)}, {MARKUP: {"shifts": 1}}),
    "crowded": (LONG_NAMED, LONG_WHAT_IFS),
    "four without costs": ({"A long name " * 12: CROWDED}, LONG_WHAT_IFS),
    "two with costs": (dict(list(LONG_NAMED.items())[1:]), None),
    "idle": ({"No work": Case(manhours_factor=0, scheduled_factor=0, inspection_hours=0), "Usual": USUAL}, None),
}


@pytest.fixture(scope="module", params=TRADES)
def trade_page(request, tmp_path_factory):
    cases, what_if = TRADES[request.param]
    trade, path = estimate(cases, what_if=what_if, seed=7), tmp_path_factory.mktemp("trade") / "trade.html"
    write_page(path, trade, "")
    return trade, path


def test_the_trade_page_shows_every_concept_whole_on_one_sheet(trade_page, browser):
    trade, path = trade_page
    page = opened(browser, path)
    for way in ("aircraft", "shuttle"):
        turns = [run(like(it.case, way))["turn_time_days"] for it in trade.concepts.values()]
        row = page.locator(f".concepts .{way}_like tr").first
        assert row.locator("b").all_text_contents() == [*map(significant, turns)]
    assert page.locator(".against tbody tr").count() == len(trade.concepts) - 1
    assert_whole_on_one_landscape_sheet(page)


def test_the_trade_page_s_command_gives_the_same_trade(trade_page, capsys):
    trade, path = trade_page
    page = path.read_text("utf-8")
    with chdir(path.parent):
        for file, text in re.findall(r'download="(.*?)".*?<pre id="inputs.*?">(.*?)</pre>', page, re.DOTALL):
            Path(file).write_text(html.unescape(text), "utf-8")
        assert not main([*shlex.split(text_in(page, "command"))[1:], "--format", "json"])
    again = json.loads(capsys.readouterr().out)["concepts"]
    assert [it["change"] for it in again[1:]] == list(trade.changes.values())


def test_seven_concepts_are_refused_for_the_page_before_any_work(tmp_path, capsys):
    what_ifs = [word for number in range(2, 8) for word in ("--what-if", f"mtbm_factor={number}")]
    assert main(["estimate", *what_ifs, "--html", str(tmp_path / "t.html")]) == 1
    out, err = capsys.readouterr()
    assert (out, list(tmp_path.iterdir())) == ("", [])
    assert "room for 6 concepts and what-ifs, not 7" in err
