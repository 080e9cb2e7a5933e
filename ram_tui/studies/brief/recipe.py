"""The command that computes an estimate or a trade again."""

import re
import shlex
from collections.abc import Mapping
from contextlib import suppress
from typing import Any, NamedTuple

from ram_tui.errors import InputError
from ram_tui.files.toml_case import dumps, literal
from ram_tui.files.values import COMPUTED
from ram_tui.model.inputs.case import Case, differences
from ram_tui.model.inputs.fields import FIELDS, is_typed
from ram_tui.model.kinds import kind_of, with_kind
from ram_tui.model.operations import prepare
from ram_tui.studies.estimate.concepts import parse_what_if
from ram_tui.studies.estimate.study import Estimate
from ram_tui.studies.estimate.trade import Trade

CASE_FILE = "case.toml"
_FILE_NAME = re.compile(r"\w[\w.-]{0,40}", re.ASCII)
LONGEST = 480
"""The characters of a command that the sheet has room for."""


class Recipe(NamedTuple):
    command: str
    needs_file: bool
    files: Mapping[str, str]
    """The name and the text of a case file for each concept, as it was estimated."""


def of_estimate(estimate: Estimate) -> Recipe:
    """The command for one vehicle. Its inputs stand in the command, unless they are too many for `--set`."""
    case, files = estimate.case, {CASE_FILE: dumps(estimate.case)}
    start, flags = Case(), _seed_flag(estimate)
    if (kind := kind_of(estimate._runs["aircraft_like"])) and any(map(is_typed, case["weight_share"])):
        start, flags = with_kind(start, kind), ["--kind", kind, *flags]
    with suppress(InputError):
        changes = _changes(prepare(start).case, case)
        settings = [word for text in _settings(changes) for word in ("--set", text)]
        command = shlex.join(["ram", "estimate", *flags, *settings])
        if len(command) <= LONGEST and command.isprintable() and prepare(start.replace(changes)).case == case:
            return Recipe(command, False, files)
    return Recipe(shlex.join(["ram", "estimate", CASE_FILE, *_seed_flag(estimate)]), True, files)


def of_trade(trade: Trade) -> Recipe:
    """The command for a trade. A what-if that text cannot give is left out of it, and has its case file alone."""
    first, files, words = trade.concepts[trade._first], {}, []
    for number, (name, estimate) in enumerate(trade.concepts.items(), 1):
        file = f"{name}.toml" if _FILE_NAME.fullmatch(name) else f"concept {number}.toml"
        files[file] = dumps(estimate.case)
        if name not in trade._what_ifs:
            words.append(file)
            continue
        label = f"{name}: " if "=" not in name else ""
        text = label + " ".join(_settings(settings_of(trade, name)))
        with suppress(InputError):
            if text.isprintable() and prepare(first.case.replace(parse_what_if(text).changes)).case == estimate.case:
                words += ["--what-if", text]
    return Recipe(shlex.join(["ram", "estimate", *words, *_seed_flag(first)]), True, files)


def settings_of(trade: Trade, what_if: str) -> Mapping[str, Any]:
    """The inputs that a what-if sets: as they were typed, or else those in which its case differs."""
    typed = trade._what_ifs[what_if]
    if typed and all(isinstance(value, str | int | float | None) for value in typed.values()):
        return typed
    return _changes(trade.concepts[trade._first].case, trade.concepts[what_if].case)


def _seed_flag(estimate: Estimate) -> list[str]:
    return ["--seed", str(estimate._seed)] if estimate._seed else []


def _changes(start: Case, case: Case) -> dict[str, str | float | None]:
    """The inputs that differ from the defaults. One value stands for all subsystems, where they agree."""
    changes = {}
    for name, _, value in differences(start, case):
        stem = name.partition(".")[0]
        alike = FIELDS[stem].axis and len({(type(each), each) for each in case[stem]}) == 1
        changes[stem if alike else name] = value
    return changes


def _settings(changes: Mapping[str, Any]) -> list[str]:
    """Each change as NAME=VALUE, with every digit."""

    def typed(value: str | float | None) -> str:
        return COMPUTED if value is None else value if isinstance(value, str) else literal(float(value))

    return [f"{name}={typed(value)}" for name, value in changes.items()]
