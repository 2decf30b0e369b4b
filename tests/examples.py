"""Where the tests and benchmarks find their data. Files are read without Riffle's own reader."""

from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[1]
SHARED = ROOT.parent / "shared"


def last_column(path):
    return np.loadtxt(path, delimiter=",", skiprows=1, usecols=-1)


def example(name):
    """The values of a bundled example."""
    return last_column(ROOT / "data" / f"{name}.csv")


def bed_residuals():
    """The Fowey bed profile less its straight line."""
    heights = example("fowey-bed")
    steps = np.arange(heights.size)
    return heights - np.polyval(np.polyfit(steps, heights, 1), steps)


def noise(n, seed=1):
    return np.random.default_rng(seed).standard_normal(n)


def with_gaps(values, places):
    gappy = np.array(values, dtype=float)
    gappy[places] = np.nan
    return gappy


def fault_series(name):
    """A made-up series on which the first release went wrong."""
    return np.genfromtxt(ROOT / "tests" / "faults" / f"{name}.csv", delimiter=",", skip_header=1, usecols=-1)
