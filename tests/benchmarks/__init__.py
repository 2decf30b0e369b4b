"""Each is run from the root, as `python -m tests.benchmarks.NAME`, and prints Markdown."""

import os

# As the app does, and before numpy is loaded. R inherits it.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
