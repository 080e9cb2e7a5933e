"""The `ram` command as a process. `python -m ram_tui` is the same."""

import gc
import os
import sys


def launch() -> int:
    # Importing makes many objects and no garbage, and the model has no matrix algebra for BLAS threads to share.
    gc.set_threshold(200_000)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from ram_tui.cli import main

    status = main()
    gc.freeze()  # Python would search every object for cycles once more as it exits.
    return status


if __name__ == "__main__":
    sys.exit(launch())
