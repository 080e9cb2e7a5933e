"""The options of every command that takes a case: FILE, --set, --corrected and --recompute."""

import re
from collections.abc import Callable, Iterable, Sequence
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
from ram_tui.model.driver import run
from ram_tui.model.fields import FIELDS
from ram_tui.model.quantities import QUANTITIES


@Parameter(name="*")
@dataclass(frozen=True, kw_only=True)
class CaseOptions:
    settings: Annotated[
        tuple[str, ...],
        Parameter(
            name="--set",
            help="Change an input, as NAME=VALUE; may be repeated. `ram fields` lists the names.",
            show_default=False,
        ),
    ] = ()
    corrected: Annotated[bool, Parameter(help="Correct every slip of the 1996 program (see `ram errata`).")] = False
    recompute: Annotated[bool, Parameter(help="Release the five tables that loading a .DAT freezes.")] = False

    def open(self, file: Path | None, varied: Iterable[str] = (), tell: Callable[[str], None] = warn) -> Case:
        """The case in a file, or the default vehicle, with these options applied. `varied` names a study's inputs."""
        case = Case()
        if file is not None:
            from ram_tui.files.store import read_case

            loaded = read_case(file)
            case = loaded.case
            for note in loaded.notes:
                tell(note)
        if self.recompute:
            case = frozen.release(case)
        if self.corrected:
            case = case.replace(corrected=1)
        # As in a case file, a value for all subsystems comes before those for one, wherever it stands.
        changes = dict(sorted(map(_setting, self.settings), key=lambda setting: "." in setting[0]))
        changed, varied = case.replace(changes), list(varied)
        if held := frozen.note_on_change(case, [*changes, *varied]):
            tell(f"{held} --recompute releases them.")
        # What has no effect on this case may have one on the others of a study.
        if changes and not varied and (names := _without_effect(case, changed, list(changes), held or "")):
            tell(f"Setting {' or '.join(names)} changes no result of this case.")
        return changed


AS_STORED = CaseOptions()


def _setting(text: str) -> tuple[str, Any]:
    name, equals, value = text.partition("=")
    if not equals:
        raise InputError(f"--set takes NAME=VALUE, as in dry_weight=165000, not {quoted(text)}.")
    name = name.strip().lower()
    if (stem := name.partition(".")[0]) in QUANTITIES and stem not in FIELDS:
        raise InputError(f"{stem} is a result, so it cannot be set. `ram explain {stem}` shows what it comes from.")
    return name, parse_value(name, value)


def _without_effect(before: Case, after: Case, names: Sequence[str], said: str) -> list[str]:
    """The changes that reach no result, unless another message names them already."""
    from ram_tui.model.idle import idle

    if not (found := idle(before, after, names)):
        return []
    try:
        named = re.findall(r"\w+", " ".join([said, *run(after).warnings]))
    except InputError:
        return []  # The command will refuse the case.
    return [name for name in found if name.partition(".")[0] not in named]
