"""The options of every command that takes a case: FILE, --set, --corrected and --recompute."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from ram_tui.cli.opening import open_case
from ram_tui.cli.output import warn
from ram_tui.model.case import Case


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

    def open(self, file: Path | None, varied: Iterable[str] = ()) -> Case:
        return open_case(
            file, self.settings, corrected=self.corrected, recompute=self.recompute, tell=warn, varied=varied
        )


AS_STORED = CaseOptions()
