"""What still keeps a prepared series from being stationary."""

from dataclasses import dataclass

import numpy as np

from ..arma.correlograms import autocorrelations
from ..arma.model import Model
from ..arrays import count, observed
from ..description.cycles import harmonic_tests
from ..description.preparation import Prepared
from ..description.trend import fit_trend
from ..identification.signature import wanders
from ..words import percent

WORTH = 0.1  # share of the variance that makes a trend or a cycle worth removing


@dataclass(frozen=True)
class Advice:
    steady: bool
    text: str


def advise(prepared: Prepared, differencing: Model) -> Advice:
    """The first thing to mend, in the order in which the steps are applied."""
    values, period = differencing.difference(prepared.values), prepared.series.period
    n = count(values)
    if n < 10:
        return Advice(True, "There are too few values to judge whether the series is steady.")
    if prepared.preparation.power is None and not prepared.spread and _spread_follows_level(prepared):
        return Advice(
            False, "The swings grow with the level. Try a logarithm or a square root to even them out."
        )
    correlations = autocorrelations(values, max(min(n // 4, 20), 1))
    # A persistent series holds fewer independent values, and drifts by chance.
    independent = n * min((1 - correlations[1]) / (1 + correlations[1]), 1)
    slope = fit_trend(values, 1).explained
    one_cycle = period is not None and values.size < 2 * period
    cycle = sum(test.share for test in harmonic_tests(values, period, 2)) if period and n >= period else 0.0
    part_of_cycle = one_cycle and (cycle > slope or prepared.cycle)  # one wave alone looks like a slope
    if slope > max(WORTH, min(4 / independent, 0.3)) and not part_of_cycle:
        return Advice(
            False,
            f"A straight line accounts for {percent(slope)} of the variance, so the level is not steady. "
            "Remove a trend, or difference.",
        )
    if cycle > max(WORTH, 12 / n) and not (one_cycle and prepared.cycle):
        return Advice(
            False,
            f"A cycle of {prepared.series.axis.length(period or 0)} accounts for {percent(cycle)} of the "
            "variance. Remove it under Cycle, or, if it shifts from year to year, "
            "take a seasonal difference.",
        )
    if wanders(correlations, n):
        return Advice(False, "The series wanders, with no level that it returns to. Try differencing once.")
    if differencing.d and correlations[1] < -0.5:
        return Advice(True, "High and low values now alternate strongly, a mark of one difference too many.")
    return Advice(True, "No clear trend or cycle is left, so treat the series as stationary and go on.")


def _spread_follows_level(prepared: Prepared) -> bool:
    values = prepared.series.values
    length = max(round(prepared.series.period or 0), values.size // 12, 5)
    blocks = values[: values.size // length * length].reshape(-1, length)
    blocks = blocks[(~np.isnan(blocks)).sum(axis=1) > length / 2]
    if len(blocks) < 6 or observed(values).min() < 0:
        return False
    levels, spreads = np.nanmean(blocks, axis=1), np.nanstd(blocks, axis=1)
    uneven = spreads.max() > 2 * spreads.min() and levels.max() > 1.5 * levels.min()
    return bool(uneven and np.corrcoef(levels, spreads)[0, 1] > 0.8)
