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
    like: Annotated[
        str | None, Parameter(help="aircraft or shuttle: take the case as that column of `ram estimate` has it.")
    ] = None

    def open(self, file: Path | None, *, for_a_study: bool = False) -> Opened:
        return self.applied_to(read(file), for_a_study=for_a_study)

    def applied_to(self, opened: Opened, *, for_a_study: bool = False) -> Opened:
        """The case with these options."""
        if self.like is None:
            return self._with_settings(opened, for_a_study)
        way = operations.check_way(self.like)
        start = self.prepared(opened, for_a_study=for_a_study)
        case = operations.operate(start.case, way)
        warnings = [*opened.warnings, *start.warnings]
        names = {name.partition(".")[0] for name, _ in map(_setting, self.settings)}
        if overruled := [
            name for name in ("source", "aircraft_schedule") if name in names and case[name] != start.case[name]
        ]:
            warnings.append(f"--like {way} chooses {' and '.join(overruled)} itself, so --set does not count there.")
        return Opened(case, opened.name, warnings)

    def prepared(self, opened: Opened, *, for_a_study: bool = False) -> operations.Prepared:
        """The case with these options as an estimate takes it. The warnings leave out those of `opened`."""
        # The tables are released first, so that what --set types into them stays.
        start = operations.prepare(opened.case)
        changed = self._with_settings(Opened(start.case, opened.name, start.warnings), for_a_study=True)
        case, warnings = changed.case, changed.warnings
        if not case["refit"] or case["staffing"] == "assigned":
            raise InputError(
                "An estimate, and --like, take the refit and staffing=team."
                " Type the crews that you want, or use `ram run` without --like."
            )
        if case["staffing"] == "workload":
            case = case.replace(staffing="team")
            warnings.append("An estimate, and --like, always take a team, so staffing=workload is set aside.")
        if not for_a_study:
            names = [name for name, _ in map(_setting, self.settings)]
            in_each_way = [
                idle_warnings(operations.operate(start.case, way), operations.operate(case, way), names, [])
                for way in ([operations.check_way(self.like)] if self.like else operations.WAYS)
            ]
            idle = [name for name in names if all(found and name in found[0].subject for found in in_each_way)]
            warnings += [Caveat(Kind.IDLE_SETTING, idle)] if idle else []
        return start._replace(case=case, warnings=warnings)

    def _with_settings(self, opened: Opened, for_a_study: bool) -> Opened:
        """The case with every option but --like.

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
