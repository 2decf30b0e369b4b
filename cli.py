"""The `riffle` command."""

import os
import sys
from pathlib import Path


def main() -> int:
    # The matrices here are tiny, so extra threads only get in each other's way.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Installed or not, the code beside this file is imported just as Streamlit will import it.
    sys.path.insert(0, str(Path(__file__).resolve().parent))
    from commands.arguments import run

    return run(sys.argv[1:])


if __name__ == "__main__":
    sys.exit(main())
