"""`python -m ram_tui` is the `ram` command."""

import sys

from ram_tui.cli import main

if __name__ == "__main__":
    sys.exit(main())
