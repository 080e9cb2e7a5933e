"""A study's command, function and form agree with its entry in the catalog."""

import inspect

import pytest

import ram_tui
from ram_tui.cli import main
from ram_tui.menus.studies import form_of
from ram_tui.studies import catalog
from ram_tui.workspace import Workspace

ENTRIES = pytest.mark.parametrize("entry", catalog.STUDIES, ids=lambda entry: entry.title.partition(":")[0])


@ENTRIES
def test_the_command_has_each_option(capsys, entry):
    assert main([entry.command, "--help"]) == 0
    shown = capsys.readouterr().out
    assert [name for name in entry.options if f"--{name.replace('_', '-')}" not in shown] == []


@ENTRIES
def test_the_function_has_the_defaults(entry):
    function = getattr(ram_tui, "sobol" if entry is catalog.SOBOL else entry.command)
    parameters = inspect.signature(function).parameters
    declared = {name: option.default for name, option in entry.options.items() if option.default is not None}
    assert {name: parameters[name].default for name in declared} == declared


@ENTRIES
def test_the_form_has_each_option(tmp_path, entry):
    """Inputs to vary have rows of their own."""
    workspace = Workspace(tmp_path)
    labels = {row[0] for row in form_of(workspace, entry).rows(workspace)}
    assert {option.label for name, option in entry.options.items() if name != "vary"} <= labels
