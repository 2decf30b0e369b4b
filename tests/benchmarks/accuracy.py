"""How often suggestions, forecast limits, verdicts and peaks are right, on more series than the tests use."""

import numpy as np

from tests.benchmarks.timing import print_table
from tests.examples import SHARED
from tests.simulations import LENGTH, PROCESSES, coverage_and_alarms, shortfalls, suggestion_hits

SUGGESTED, FITTED = 100, 1000  # series of each process


def simulations():
    hits, checks = suggestion_hits(SUGGESTED), coverage_and_alarms(FITTED)
    shares = {name: [*hits[name], *checks[name]] for name in PROCESSES}
    shares["All"] = np.mean(list(shares.values()), axis=0)
    rows = [[name, *(f"{share:.1%}" for share in row)] for name, row in shares.items()]
    rows.append(["Target", "80% or more", "93% or more", "93% to 97%", "5% or less"])
    print(f"Series of {LENGTH} values: {SUGGESTED} of each for suggestions, and {FITTED:,} for the rest.\n")
    print_table(["Process", "First", "In the first three", "Within 95% limits", "Called inadequate"], rows)


def peaks():
    if not (SHARED / "data").is_dir():
        print("The peaks of the likelihood are left out: their series are in ../shared, which is absent.")
        return
    below = shortfalls(SHARED)
    misses = np.count_nonzero(~(below <= 0.05), axis=0)
    name = f"More than 0.05 below the better of R and statsmodels, of {len(below)} fits"
    print_table(["Log likelihood", "Riffle", "R", "statsmodels"], [[name, *misses]])


if __name__ == "__main__":
    simulations()
    peaks()
