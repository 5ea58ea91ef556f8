"""`python -m sphinxcontrib_kpbreak` is the `kpbreak` command."""

import os
import sys

if __name__ == "__main__":
    # Python looks in the current folder first, where a logging.py would be run in place of its own.
    if os.path.isdir(sys.path[0]) and os.path.samefile(sys.path[0], os.curdir):  # noqa: PTH112, PTH121
        sys.path.append(sys.path.pop(0))

    from .cli import main

    sys.exit(main())
