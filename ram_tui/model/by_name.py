"""The mapping behaviour that a case and its results share."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ram_tui.errors import InputError


class ByName(Mapping[str, Any]):
    """A read-only mapping in which an unknown name raises InputError, with a suggestion, in place of KeyError."""

    __slots__ = ()

    def __contains__(self, name: object) -> bool:
        return self.get(name, self) is not self

    def get(self, name: Any, default: Any = None) -> Any:
        try:
            return self[name]
        except InputError:
            return default

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def __bool__(self) -> bool:
        return True

    def __array__(self, dtype: Any = None, copy: Any = None) -> Any:
        """To NumPy it is one object. Otherwise an array of cases would become one of their inputs' names."""
        holder = np.empty((), object)
        holder[()] = self
        return holder
