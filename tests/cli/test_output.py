import io
import json
import subprocess
import sys

import pytest

from ram_tui.cli.output import Output
from ram_tui.errors import InputError
from ram_tui.reports.document import Column, Document, Table

DOCUMENT = Document("Hermès", [Table("", [Column("Time", bar=True)], [[1.5]])], ["Mind\x1b"])


@pytest.mark.parametrize("format", ["text", "json", "csv"])
def test_results_go_to_stdout_and_warnings_to_stderr(capsys, format):
    Output(format=format).show(DOCUMENT)
    printed = capsys.readouterr()
    assert "1.5" in printed.out
    assert "warning: Mind" not in printed.out
    assert printed.err == "ram: warning: Mind\\x1b\n"


def test_an_ascii_stdout_gets_stand_ins_but_exact_json(monkeypatch):
    def printed(format):
        stream = io.TextIOWrapper(io.BytesIO(), "ascii")
        monkeypatch.setattr(sys, "stdout", stream)
        Output(format=format).show(DOCUMENT)
        return stream.buffer.getvalue().decode()

    assert printed("text").startswith("Hermes")
    assert "1.5 ####" in printed("text")
    assert json.loads(printed("json"))["title"] == "Hermès"


def test_a_plot_that_fails_costs_neither_the_result_nor_the_workbook(tmp_path, capsys):
    with pytest.raises(InputError, match="no chart"):
        Output(plot=tmp_path / "a.png", xlsx=tmp_path / "a.xlsx").show(DOCUMENT)
    assert "1.5" in capsys.readouterr().out
    assert [path.name for path in tmp_path.iterdir()] == ["a.xlsx"]


def test_printing_loads_no_large_library():
    code = "import sys, ram_tui.cli.output; print({'matplotlib', 'xlsxwriter', 'scipy', 'textual'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
