"""The options of every command that takes a case: FILE, --set, --corrected and --recompute."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

from cyclopts import Parameter

from ram_tui.cli.output import warn
from ram_tui.errors import InputError
from ram_tui.files.text import quoted
from ram_tui.files.values import parse_value
from ram_tui.model import frozen
from ram_tui.model.case import Case


@Parameter(name="*")
@dataclass(frozen=True, kw_only=True)
class CaseOptions:
    settings: Annotated[
        tuple[str, ...],
        Parameter(name="--set", help="Change an input, as NAME=VALUE; may be repeated. `ram fields` lists the names."),
    ] = ()
    corrected: Annotated[bool, Parameter(help="Correct every slip of the 1996 program (see `ram errata`).")] = False
    recompute: Annotated[bool, Parameter(help="Release the five tables that loading a .DAT freezes.")] = False

    def open(self, file: Path | None, varied: Iterable[str] = ()) -> Case:
        """The case in a file, or the default vehicle, with these options applied. `varied` names a study's inputs."""
        case = Case()
        if file is not None:
            from ram_tui.files.store import read_case

            loaded = read_case(file)
            case = loaded.case
            for note in loaded.notes:
                warn(note)
        if self.recompute:
            case = frozen.release(case)
        changes = dict(map(_setting, self.settings))
        if held := frozen.note_on_change(case, [*changes, *varied]):
            warn(f"{held} --recompute releases them.")
        return case.replace({"corrected": 1} if self.corrected else {}).replace(changes)


AS_STORED = CaseOptions()


def _setting(text: str) -> tuple[str, Any]:
    name, equals, value = text.partition("=")
    if not equals:
        raise InputError(f"--set takes NAME=VALUE, as in dry_weight=165000, not {quoted(text)}.")
    return name.strip(), parse_value(name.strip(), value)
