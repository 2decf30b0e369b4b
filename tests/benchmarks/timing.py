"""What the benchmarks share: processor times, and Markdown tables."""

import time
import tracemalloc

BATCHES, BATCH_SECONDS = 5, 0.05


def best_time(function, batches=BATCHES):
    """Processor seconds for one call, from the quickest batch: other work on the machine only ever adds."""
    times = []
    for _ in range(batches):
        calls, start = 0, time.process_time()
        while (spent := time.process_time() - start) < BATCH_SECONDS:
            function()
            calls += 1
        times.append(spent / calls)
    return min(times)


def peak_memory(function):
    """Bytes that Python and numpy allocate. Other libraries' own buffers, as pandas has, are not seen."""
    tracemalloc.start()
    function()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def print_table(header, rows):
    for row in (header, ["---"] * len(header), *rows):
        print("|", " | ".join(map(str, row)), "|")
    print(flush=True)
