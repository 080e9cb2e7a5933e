"""docs/simulation.md shows what its command prints."""

import shlex
from pathlib import Path

from ram_tui import Case, load, simulate
from ram_tui.cli import main
from ram_tui.model.records.shuttle import FLEET, ORBITER, TURN_WORKDAYS

PAGE = (Path(__file__).parents[3] / "docs" / "simulation.md").read_text(encoding="utf-8")
SHUTTLE = Case(ORBITER, source="shuttle", corrected=1, staffing="workload", shifts=2, site_vehicles=FLEET)


def block(language):
    return PAGE.partition(f"```{language}\n")[2].partition("```")[0]


def row(shifts):
    data = simulate(SHUTTLE.replace(shifts=shifts), trials="none")._data()
    turn, ground = (
        ", ".join(f"{data[name][key]:.0f}" for key in ("p10", "p50", "p90"))
        for name in ("turn_time_days", "landing_to_launch_days")
    )
    flights, rams = data["flights_per_year"]["mean"], data["ram"]["turn_time_days"]
    return f"| {shifts} shift{'s' * (shifts > 1)} | {flights:.2f} | {turn} | {rams:.0f} | {ground} |"


def test_the_example_is_the_reference_orbiter_and_its_real_output(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(shlex.split(block("sh").replace("\\\n", ""))[1:]) == 0
    assert " ".join(block("text").split()) in " ".join(capsys.readouterr().out.split())
    assert load("orbiter.toml") == SHUTTLE


def test_the_table_beside_the_record_is_true():
    assert "| {}, {}, {} |".format(*TURN_WORKDAYS) in PAGE
    assert "\n".join(map(row, (1, 2, 3))) in PAGE
