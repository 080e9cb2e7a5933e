"""The warnings that the running command has printed. Its JSON and its workbook hold them too: stderr is soon lost."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_SAID = ContextVar[dict[str, None] | None]("said", default=None)


@contextmanager
def one_command() -> Iterator[None]:
    token = _SAID.set({})
    try:
        yield
    finally:
        _SAID.reset(token)


def remember(warning: str) -> None:
    if (warnings := _SAID.get()) is not None:
        warnings[warning] = None


def said() -> list[str]:
    return list(_SAID.get() or ())
