"""The case that a command starts from: FILE, --set, --corrected, --refit and --recompute."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, NamedTuple

from cyclopts import Parameter

from ram_tui.errors import InputError
from ram_tui.files.text import quoted
from ram_tui.files.values import parse_value
from ram_tui.model import frozen
from ram_tui.model.case import Case
from ram_tui.model.fields import FIELDS
from ram_tui.model.quantities import QUANTITIES
from ram_tui.review.idle_inputs import idle_warnings
from ram_tui.workspace import NO_NAME

CaseFile = Annotated[Path | None, Parameter(help="A .DAT or a .toml case. By default, the 1996 default vehicle.")]


class Opened(NamedTuple):
    case: Case
    name: str
    warnings: list[str]
    """The notes on its file, and the warnings on the options."""


def read(file: Path | None) -> Opened:
    """The case in a file, or the default vehicle."""
    if file is None:
        return Opened(Case(), NO_NAME, [])
    from ram_tui.files.store import read_case

    loaded = read_case(file)
    return Opened(loaded.case, loaded.path.stem, loaded.notes)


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
    refit: Annotated[bool, Parameter(help="Use the equations fitted anew to the aircraft, and every correction.")] = (
        False
    )
    recompute: Annotated[bool, Parameter(help="Release the five tables that loading a .DAT freezes.")] = False

    def open(self, file: Path | None, *, for_a_study: bool = False) -> Opened:
        return self.applied_to(read(file), for_a_study=for_a_study)

    def applied_to(self, opened: Opened, *, for_a_study: bool = False) -> Opened:
        """The case with these options.

        A setting that has no effect on this case may have one on the others of a study, so it is not warned of.
        """
        case = frozen.release(opened.case) if self.recompute else opened.case
        case = case.replace({name: 1 for name in ("corrected", "refit") if getattr(self, name)})
        # As in a case file, a value for all subsystems comes before those for one, wherever it stands.
        changes = dict(sorted(map(_setting, self.settings), key=lambda setting: "." in setting[0]))
        changed = case.replace(changes)
        warnings = frozen.not_following(case, [*changes, *["refit"] * self.refit])
        warnings += [] if for_a_study else idle_warnings(case, changed, list(changes), warnings)
        return Opened(changed, opened.name, [*opened.warnings, *warnings])


AS_STORED = CaseOptions()


def _setting(text: str) -> tuple[str, Any]:
    name, equals, value = text.partition("=")
    if not equals:
        raise InputError(f"--set takes NAME=VALUE, as in dry_weight=165000, not {quoted(text)}.")
    name = name.strip().lower()
    if (stem := name.partition(".")[0]) in QUANTITIES and stem not in FIELDS:
        raise InputError(f"{stem} is a result, so it cannot be set. `ram explain {stem}` shows what it comes from.")
    return name, parse_value(name, value)
