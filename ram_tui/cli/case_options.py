"""The case that a command starts from: FILE, and the flags that change it, such as --kind, --subsystems and --set."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, NamedTuple

from cyclopts import Parameter

from ram_tui.caveats import Caveat
from ram_tui.errors import InputError, printable
from ram_tui.files.saving import CASE_SUFFIXES
from ram_tui.files.values import parse_setting
from ram_tui.model import frozen, operations
from ram_tui.model.inputs.case import Case, differences
from ram_tui.review.warnings import idle_in_every_way, idle_warnings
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
    kind: Annotated[
        str | None,
        Parameter(
            help="orbiter, booster, capsule, spaceplane or suborbital: take the subsystems, weight shares and mission"
            " of that kind of vehicle. It applies before --subsystems and --set."
        ),
    ] = None
    subsystems: Annotated[
        Path | None,
        Parameter(
            help="A CSV or .xlsx table with a row for each subsystem, such as a mass statement. It applies before"
            " --set. `ram run --template` writes one to fill in."
        ),
    ] = None
    spread_margin: Annotated[
        bool, Parameter(help="Spread that table's margin or growth over the subsystems, in proportion to weight.")
    ] = False
    subsystems_sheet: Annotated[
        str | None, Parameter(help="The sheet that has that table. By default, one with the expected columns.")
    ] = None
    subsystems_encoding: Annotated[
        str | None, Parameter(help="The encoding of that table, if it is not Unicode, such as cp1251 or gbk.")
    ] = None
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
        if self.like is None:
            stored, opened, changes = opened.case, self.before_settings(opened), self.changes()
            case = opened.case.replace(changes)
            changed = [*changes, *self._inputs_of_flags()]
            if self.subsystems:
                changed += (name for name, _, _ in differences(stored, opened.case) if "." in name)
            warnings = frozen.not_following(opened.case, changed)
            warnings += [] if for_a_study else idle_warnings(opened.case, case, changes, warnings)
            return Opened(case, opened.name, [*opened.warnings, *warnings])
        way, opened = operations.check_way(self.like), self.before_settings(opened)
        prepared = self.prepared(opened.case, for_a_study=for_a_study)
        case, notes = operations.operate(prepared.case, way), [*opened.warnings, *prepared.warnings]
        names = {name.partition(".")[0] for name in self.changes()}
        if overruled := [it for it in ("source", "aircraft_schedule") if it in names and case[it] != prepared.case[it]]:
            notes.append(f"--like {way} chooses {' and '.join(overruled)} itself, so --set does not count there.")
        return Opened(case, opened.name, notes)

    def before_settings(self, opened: Opened) -> Opened:
        """The case with the options that come before --set."""
        case, name, warnings = opened
        if self.kind is not None:
            from ram_tui.model import kinds

            warnings = [*warnings, *kinds.replaced_weights(case)]
            case = kinds.with_kind(case, kinds.check_kind(self.kind))
        case = frozen.release(case) if self.recompute else case
        case = case.replace({it: 1 for it in ("corrected", "refit") if getattr(self, it)})
        if self.subsystems is not None:
            case, notes = self._with_table(case, self.subsystems)
            # An estimate releases frozen tables, and elsewhere `applied_to` warns of them.
            warnings = [*warnings, *(note for note in notes if not isinstance(note, Caveat))]
        elif self.spread_margin or self.subsystems_sheet or self.subsystems_encoding:
            raise InputError("--spread-margin, --subsystems-sheet and --subsystems-encoding need --subsystems SHEET.")
        return Opened(case, name, warnings)

    def _with_table(self, case: Case, path: Path) -> tuple[Case, list[str]]:
        from ram_tui.files.subsystem_table import apply_table, read_table
        from ram_tui.model.mass_statement import MarginError

        if path.suffix.lower() in CASE_SUFFIXES:
            raise InputError(f"--subsystems takes a CSV or .xlsx table. Give the case {printable(str(path))} as FILE.")
        table = read_table(
            path,
            encoding=self.subsystems_encoding,
            worksheet=self.subsystems_sheet,
            encoding_flag="--subsystems-encoding",
        )
        try:
            return apply_table(case, table, spread_margin=self.spread_margin)
        except MarginError as error:
            raise InputError(f"{error} with --spread-margin.") from None

    def prepared(self, start: Case, *, for_a_study: bool = False) -> operations.Prepared:
        """A case from `before_settings` as an estimate takes it, with what --set types."""
        changes = self.changes()
        prepared = operations.prepare_changed(start, changes)
        if changes and not for_a_study:
            ways = [operations.check_way(self.like)] if self.like else operations.WAYS
            prepared.warnings.extend(idle_in_every_way(operations.prepare(start).case, prepared.case, [*changes], ways))
        return prepared

    def changes(self) -> dict[str, Any]:
        """What --set types. As in a case file, a value for all subsystems comes before those for one."""
        return dict(sorted(map(parse_setting, self.settings), key=lambda setting: "." in setting[0]))

    def _inputs_of_flags(self) -> list[str]:
        """The inputs that other flags than --set change, and that a frozen table would follow."""
        names = ["weight_share", "mission_length"] if self.kind else []
        return [*names, "refit"] if self.refit else names


AS_STORED = CaseOptions()
