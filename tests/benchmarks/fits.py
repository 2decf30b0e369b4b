"""How long a fit takes, against statsmodels and R's arima, each run with its defaults."""

import shutil
import subprocess
import tracemalloc
import warnings
from functools import partial
from statistics import geometric_mean

import numpy as np
from statsmodels.tsa.arima.model import ARIMA

from core import fit
from tests.benchmarks.timing import median_time, print_table
from tests.examples import bed_residuals, example, with_gaps
from tests.simulations import realisation

NO_SEASON = (0, 0, 0, 0)
CASES = {
    "Fowey bed residuals": (bed_residuals(), (2, 0, 0), NO_SEASON),
    "Lake Huron": (example("lake-huron"), (1, 0, 1), NO_SEASON),
    "Nile": (example("nile"), (0, 1, 1), NO_SEASON),
    "Sunspots": (example("sunspots")[:289], (9, 0, 0), NO_SEASON),
    "Tree rings": (example("tree-rings"), (2, 0, 1), NO_SEASON),
    "Log airline passengers": (np.log(example("airline")), (0, 1, 1), (0, 1, 1, 12)),
    "CO2": (example("co2"), (1, 1, 1), (0, 1, 1, 12)),
    "Nottingham": (example("nottingham"), (1, 0, 0), (2, 1, 0, 12)),
}
R_TIMER = """
x <- scan(file("stdin"), quiet = TRUE)
run <- function() arima(x, c{order}, list(order = c{seasonal}, period = {period}))
for (warm in 1:3) run()
times <- c()
while (length(times) < 3 || sum(times) < 0.5) {{
    start <- Sys.time(); run(); times <- c(times, as.numeric(Sys.time() - start, units = "secs"))
}}
cat(median(times))
"""


def r_time(values, order, seasonal):
    script = R_TIMER.format(order=order, seasonal=seasonal[:3], period=seasonal[3] or "NA")
    numbers = " ".join(map(repr, values.tolist()))
    done = subprocess.run(
        ["Rscript", "-e", script], input=numbers, capture_output=True, text=True, check=True
    )
    return float(done.stdout)


def riffle_time(values, order, seasonal):
    return median_time(partial(fit, values, order, seasonal))


def statsmodels_time(values, order, seasonal):
    return median_time(lambda: ARIMA(values, order=order, seasonal_order=seasonal).fit())


def eight_cases():
    timers = {"Riffle": riffle_time, "statsmodels": statsmodels_time}
    if shutil.which("Rscript"):
        timers["R"] = r_time
    times = np.array([[timer(*case) for timer in timers.values()] for case in CASES.values()])
    rows = [
        [name, fit(*case).model.name, *(f"{1000 * seconds:.2f}" for seconds in row)]
        for (name, case), row in zip(CASES.items(), times, strict=True)
    ]
    ratios = (f"{geometric_mean(column / times[:, 0]):.1f}" for column in times.T)
    rows.append(["Time over Riffle's", "geometric mean", *ratios])
    print_table(["Series", "Model", *(f"{name} (ms)" for name in timers)], rows)
    print(
        "Targets: 15 for statsmodels, and 2.5 for R" + ("." if "R" in timers else ", which is absent."),
        end="\n\n",
    )


def peak_memory(function):
    tracemalloc.start()
    function()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def growth():
    values = realisation([1.0, -0.3], 0, [0.4], 200_000, seed=1)
    runs = {n: partial(fit, values[:n], (2, 0, 1)) for n in (20_000, 200_000)}
    costs = np.array([(1000 * median_time(run), peak_memory(run) / 1e6) for run in runs.values()])
    names = [*(f"{n:,}" for n in runs), "Ratio (target: at most 15)"]
    rows = zip(names, [*costs, costs[1] / costs[0]], strict=True)
    header = ["Values, ARMA(2,1)", "Time (ms)", "Peak memory (MB)"]
    print_table(header, [[name, f"{time:.1f}", f"{memory:.1f}"] for name, (time, memory) in rows])


def century_with_gaps():
    days = 36_525
    missing = np.random.default_rng(1).random(days) < 0.05
    case = with_gaps(realisation([1.3, -0.35], 0, [-0.4], days, seed=1), missing), (2, 0, 1), NO_SEASON
    times = [f"{1000 * timer(*case):.0f}" for timer in (riffle_time, statsmodels_time)]
    print_table(["ARMA(2,1)", "Riffle (ms)", "statsmodels (ms)"], [["A century of days, 5% missing", *times]])


if __name__ == "__main__":
    warnings.simplefilter("ignore")  # statsmodels remarks on its starting values
    eight_cases()
    growth()
    century_with_gaps()
