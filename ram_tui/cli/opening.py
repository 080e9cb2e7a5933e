"""The case that a command starts from."""

import re
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any

from ram_tui.errors import InputError
from ram_tui.files.text import quoted
from ram_tui.files.values import parse_value
from ram_tui.model import frozen
from ram_tui.model.case import Case
from ram_tui.model.driver import run
from ram_tui.model.fields import FIELDS
from ram_tui.model.quantities import QUANTITIES


def open_case(
    file: Path | None,
    settings: Sequence[str],
    *,
    corrected: bool,
    recompute: bool,
    tell: Callable[[str], None],
    varied: Iterable[str] = (),
) -> Case:
    """The case in a file, or the default vehicle, with the options applied. `varied` names a study's inputs."""
    case = Case()
    if file is not None:
        from ram_tui.files.store import read_case

        loaded = read_case(file)
        case = loaded.case
        for note in loaded.notes:
            tell(note)
    if recompute:
        case = frozen.release(case)
    if corrected:
        case = case.replace(corrected=1)
    # As in a case file, a value for all subsystems comes before those for one, wherever it stands.
    changes = dict(sorted(map(_setting, settings), key=lambda setting: "." in setting[0]))
    changed, varied = case.replace(changes), list(varied)
    if held := frozen.note_on_change(case, [*changes, *varied]):
        tell(f"{held} --recompute releases them.")
    # What has no effect on this case may have one on the others of a study.
    if changes and not varied and (names := _without_effect(case, changed, list(changes), held or "")):
        tell(f"Setting {' or '.join(names)} changes no result of this case.")
    return changed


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
