"""A setting of the C library that speeds up large studies.

It holds for the whole process and cannot be undone, so only the `ram` command and its own workers make it.
"""

import ctypes
import sys
from contextlib import suppress

_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD = -1, -3


def keep_freed_memory() -> None:
    """Keep the memory of one chunk of cases for the next, instead of fetching its pages from the system again."""
    if sys.platform == "linux":
        with suppress(OSError, AttributeError):
            mallopt = ctypes.CDLL(None).mallopt
            mallopt(_M_TRIM_THRESHOLD, 400 << 20)
            mallopt(_M_MMAP_THRESHOLD, 4 << 20)
