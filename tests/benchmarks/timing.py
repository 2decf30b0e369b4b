"""What the benchmarks share: median times, and Markdown tables."""

import statistics
import time


def median_time(function, seconds=0.5, fewest=3):
    """Median seconds for one call, after one to warm up, over about `seconds` and at least `fewest` calls."""
    function()
    times = []
    while len(times) < fewest or sum(times) < seconds:
        start = time.perf_counter()
        function()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def print_table(header, rows):
    for row in (header, ["---"] * len(header), *rows):
        print("|", " | ".join(map(str, row)), "|")
    print()
