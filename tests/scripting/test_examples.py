"""The example notebook, and the examples of docs/scripting.md, run as they are printed."""

import re
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient
from pytest import approx

from ram_tui import Case, run

ROOT = Path(__file__).parents[2]


def test_the_notebook_ranks_its_concepts(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    for folder in ("IPYTHONDIR", "JUPYTER_DATA_DIR"):  # So the kernel is this Python, whatever the user has set up.
        monkeypatch.setenv(folder, str(tmp_path / folder))
    notebook = nbformat.read(ROOT / "docs" / "concepts.ipynb", as_version=4)
    notebook.cells.append(nbformat.v4.new_code_cell("print(*ranked.index, ranked.total_manhours['Orbiter'], sep=';')"))
    NotebookClient(notebook, timeout=300).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    *order, manhours = outputs.pop().text.split(";")
    orbiter = Case(refit=1, staffing="workload", missions_per_year=20, dry_weight=75_000 / 0.45359237)
    assert (len(order), order[-1], float(manhours)) == (4, "Orbiter", approx(run(orbiter)["total_manhours"]))
    assert [output.text for output in outputs if output.output_type == "stream" and "Warning" in output.text] == []
    shown = [output.data for output in outputs if "data" in output]
    assert all("text/html" in data or "image/png" in data for data in shown)
    assert sum("<img" in data.get("text/html", "") for data in shown) == 2


@pytest.mark.filterwarnings("error::UserWarning")
def test_the_page_s_examples():
    names = {}
    for example in re.findall(r"```python\n(.*?)```", (ROOT / "docs" / "scripting.md").read_text("utf-8"), re.DOTALL):
        exec(example, names)
    assert list(names["ranked"].index) == ["Light", "Heavy"]
    assert run(names["heaviest"])["total_manhours"] == approx(8_000)
