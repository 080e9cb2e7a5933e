"""A path as people type it, or as a file manager drops it into a terminal."""

import os
import re
import shlex
from contextlib import suppress
from pathlib import Path


def dropped_path(text: str, folder: Path) -> Path:
    """The path in `text`, which may be quoted, have escaped blanks or be a file: address. It is taken from `folder`.

    A file that has just this name, quotes and all, comes first.
    """
    text = text.strip()
    if not os.path.lexists(folder / text):
        text = _unquoted(text)
    return folder / os.path.expanduser(text)


def _unquoted(text: str) -> str:
    if powershell := re.fullmatch(r"& '(.*)'", text):
        return powershell[1].replace("''", "'")
    # On Windows a backslash parts folders. Elsewhere a shell would read it, and the quotes, as an escape.
    if os.sep == "/" and (text.startswith(("'", '"')) or re.search(r"\\\W", text)):
        with suppress(ValueError):
            [text] = shlex.split(text)
            return _local(text)
    return _local(text[1:-1] if re.fullmatch("'.*'", text) else text.strip('"'))


def _local(text: str) -> str:
    if address := re.fullmatch(r"file://(?:localhost)?(/.*)", text, re.IGNORECASE):
        from urllib.request import url2pathname

        return url2pathname("/" + address[1].lstrip("/"))
    return text
