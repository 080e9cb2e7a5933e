"""The case that a command starts from: FILE, --set, --corrected, --refit, --recompute and --like."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, NamedTuple

from cyclopts import Parameter

from ram_tui.caveats import Caveat, Kind
from ram_tui.errors import InputError
from ram_tui.files.text import quoted
from ram_tui.files.values import parse_value
from ram_tui.model import frozen, operations
from ram_tui.model.inputs.case import Case
from ram_tui.model.inputs.fields import FIELDS
from ram_tui.model.machinery.notation import QUANTITIES
from ram_tui.review.warnings import idle_warnings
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
            help="Change an input, as NAME=VALUE. May be repeated. `ram fields` lists the names.",
            show_default=False,
        ),
    ] = ()
    corrected: Annotated[
        bool, Parameter(help="Correct every mistake in the 1996 program. `ram errata` lists them.")
    ] = False
    refit: Annotated[
        bool, Parameter(help="Use the refit: new equations fitted to the aircraft records, with every correction.")
    ] = False
    recompute: Annotated[
        bool, Parameter(help="Compute the five tables that a .DAT stores, in place of using the stored values.")
    ] = False
    like: Annotated[
        str | None,
        Parameter(help="Give aircraft or shuttle, to operate the vehicle in that way, as `ram estimate` does."),
    ] = None

    def open(self, file: Path | None, *, for_a_study: bool = False) -> Opened:
        return self.applied_to(read(file), for_a_study=for_a_study)

    def applied_to(self, opened: Opened, *, for_a_study: bool = False) -> Opened:
        """The case with these options. --like comes last.

        A setting that has no effect on this case may have one on the others of a study, so it is not warned of there.
        """
        start, changes = self._start(opened.case), self._changes()
        if self.like is None:
            case = start.replace(changes)
            warnings = frozen.not_following(start, [*changes, "refit"] if self.refit else changes)
            warnings += [] if for_a_study else idle_warnings(start, case, changes, warnings)
            return Opened(case, opened.name, [*opened.warnings, *warnings])
        way = operations.check_way(self.like)
        prepared = self.prepared(opened, for_a_study=for_a_study)
        case, notes = operations.operate(prepared.case, way), [*opened.warnings, *prepared.warnings]
        names = {name.partition(".")[0] for name in changes}
        if overruled := [it for it in ("source", "aircraft_schedule") if it in names and case[it] != prepared.case[it]]:
            notes.append(f"--like {way} chooses {' and '.join(overruled)} itself, so --set does not count there.")
        return Opened(case, opened.name, notes)

    def prepared(self, opened: Opened, *, for_a_study: bool = False) -> operations.Prepared:
        """The case with these options as an estimate takes it. The warnings leave out those of `opened`."""
        start, changes = self._start(opened.case), self._changes()
        if changes.get("refit") == 0 or changes.get("staffing") == "assigned":
            raise InputError(
                "`ram estimate` and --like always use the refit and staffing=team, so --set cannot change those."
                " To fix a subsystem's crews, set them, as in crews.tiles=2. Or use `ram run` without --like."
            )
        prepared = operations.prepare(start.replace(changes))
        warnings = list(prepared.warnings)
        if changes.get("staffing") == "workload":
            warnings.append("`ram estimate` and --like always use a team, so staffing=workload is set aside.")
        if changes and not for_a_study:
            warnings += self._idle_in_every_way(operations.prepare(start).case, prepared.case)
        return prepared._replace(warnings=warnings)

    def _start(self, case: Case) -> Case:
        """The case with the options that come before --set."""
        case = frozen.release(case) if self.recompute else case
        return case.replace({name: 1 for name in ("corrected", "refit") if getattr(self, name)})

    def _changes(self) -> dict[str, Any]:
        """What --set types. As in a case file, a value for all subsystems comes before those for one."""
        return dict(sorted(map(_setting, self.settings), key=lambda setting: "." in setting[0]))

    def _idle_in_every_way(self, before: Case, after: Case) -> list[Caveat]:
        """A warning on the settings that change no result of a prepared case, however it is operated."""
        names = list(self._changes())
        in_each_way = [
            idle_warnings(operations.operate(before, way), operations.operate(after, way), names, [])
            for way in ([operations.check_way(self.like)] if self.like else operations.WAYS)
        ]
        idle = [name for name in names if all(found and name in found[0].subject for found in in_each_way)]
        return [Caveat(Kind.IDLE_SETTING, idle)] if idle else []


AS_STORED = CaseOptions()


def _setting(text: str) -> tuple[str, Any]:
    name, equals, value = text.partition("=")
    if not equals:
        raise InputError(f"--set takes NAME=VALUE, as in dry_weight=165000, not {quoted(text)}.")
    name = name.strip().lower()
    if (stem := name.partition(".")[0]) in QUANTITIES and stem not in FIELDS:
        raise InputError(f"{stem} is a result, so it cannot be set. `ram explain {stem}` shows what it comes from.")
    return name, parse_value(name, value)
