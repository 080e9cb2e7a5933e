"""Tables as pandas DataFrames. pandas is an extra, so it is imported only when a frame is asked for."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

from ram_tui.model.labels import unit_of

if TYPE_CHECKING:
    from pandas import DataFrame

Frame: TypeAlias = "DataFrame"


def frame(table: Mapping[str, Any] | Sequence[Mapping[str, Any]], *index: str) -> Frame:
    """A DataFrame of its own copy of some columns, or of some rows. The columns named by `index` label the rows.

    `attrs["units"]` has the unit of each column that is an input or a result.
    """
    try:
        import pandas
    except ModuleNotFoundError:
        raise ModuleNotFoundError(
            'to_frame() needs pandas. In your clone of RAM, run: pip install ".[pandas]"', name="pandas"
        ) from None
    made = pandas.DataFrame(table, copy=True).infer_objects()
    if index:
        made = made.set_index(list(index))
    made.attrs["units"] = {name: unit for name in made.columns if (unit := unit_of(name))}
    return made
