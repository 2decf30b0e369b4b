"""One-step errors by a banded Cholesky factor (Ansley 1979): residuals, forecasts and series with gaps.

Once the AR side and the differences have been applied, a series is a moving average, whose covariance matrix
is a narrow band. A gap is filled with any value and given a vast variance, so that it carries no weight.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy.linalg.lapack import dpbtrf, dposv, dtbtrs

from ..arma.factors import Factors
from ..arma.polynomials import run_filter
from ..arrays import Flags, Floats, interpolate
from .descent import Point, with_slope
from .likelihood import Presample

VAST = 1e9  # balances the weight left on a filled value against rounding error


@dataclass(frozen=True, eq=False)
class Innovations:
    """`root[k, t]` is the weight of standardised error t in the filtered series at t + k."""

    root: Floats
    errors: Floats
    counted: Flags


def covariance_band(ar: Floats, ma: Floats, length: int, width: int) -> Floats | None:
    """Covariances of ar(B) x, started from zero, by lag and step. None if the AR side is not stationary."""
    presample = Presample(r := max(ar.size - 1, ma.size - 1, 1))
    _, m, bezout, precision = presample.matrices(presample.padded(ar), presample.padded(ma))
    spread, unstable = dposv(precision, bezout.T)[1:]
    if unstable:
        return None
    steady = np.zeros(max(width, r) + 1)
    steady[: ma.size] = np.correlate(ma, ma, "full")[ma.size - 1 :]
    band = np.empty((length, steady.size)).T
    band[:] = steady[:, None]
    first = m[0].dot(m[0].T) + bezout.dot(spread)
    row, column = np.nonzero(presample.index[0, :length, :length] <= r)
    band[row - column, column] = first[row, column]
    return band


def innovations(
    rows: Floats, gaps: Flags, ar: Floats, ma: Floats, differences: Floats, ahead: int = 0
) -> Innovations | None:
    """Standardised one-step errors of each row, which is already filled and differenced.

    `gaps` marks the series before differencing. The factor runs `ahead` steps past the end, for forecasts.
    """
    n, lost, holes = rows.shape[1], differences.size - 1, gaps.any()
    band = covariance_band(ar, ma, n + ahead, ar.size - 1 + lost if holes else 0)
    if band is None:
        return None
    if holes:
        _add_gaps(band, np.flatnonzero(gaps) - lost, ar, differences)
    root, failed = dpbtrf(band, 1, overwrite_ab=1)
    if failed:
        return None
    errors = dtbtrs(root[:, :n], run_filter(ar, np.ones(1), rows).T, "L")[0].T
    counted = ~gaps[lost:]
    if owed := np.count_nonzero(gaps[:lost]):
        # For each gap among the values that differencing starts from, a later value stands in. Nothing
        # predicts it, so it has a vast variance too.
        counted[np.argsort(root[0, :n] * counted)[-owed:]] = False
    return Innovations(root, errors, counted)


def _add_gaps(band: Floats, places: np.ndarray, ar: Floats, differences: Floats) -> None:
    """Add the vast variance of each filled value to every filtered value that it enters."""
    inside = places[places >= 0]
    groups = [(inside, np.convolve(ar, differences))]
    groups += [(np.zeros(1, int), np.convolve(ar, differences[-place:])) for place in places[places < 0]]
    for starts, spread in groups:
        for offset in np.flatnonzero(spread):
            columns = starts[starts + offset < band.shape[1]] + offset
            band[: spread.size - offset, columns] += (VAST * spread[offset] * spread[offset:])[:, None]


def filled_differences(values: Floats, differences: Floats) -> Floats:
    filled = interpolate(values) if np.isnan(values).any() else values
    return np.convolve(filled, differences, "valid")


class GappedLikelihood:
    """The exact deviance of a series with gaps. Its slope comes from small steps."""

    step = 1e-3

    def __init__(self, rows: Floats, gaps: Flags, factors: Factors) -> None:
        self.rows, self.gaps, self.factors = rows, gaps, factors
        self.differences = factors.model.differences

    def __call__(self, guess: Floats, rows: Floats | None = None) -> Point | None:
        return with_slope(self.probe(guess, rows), lambda near: self.value(near, rows), 2e-4)

    def probe(self, guess: Floats, rows: Floats | None = None) -> Point | None:
        """The deviance without its slope."""
        at = self.factors.invertible_twin(guess)
        return None if at is None else self.value(at, rows)

    def value(self, at: Floats, rows: Floats | None = None) -> Point | None:
        rows = self.rows if rows is None else rows
        found = innovations(rows, self.gaps, *self.factors.polynomials(at), self.differences)
        return None if found is None else deviance_of(found, at)


def deviance_of(found: Innovations, at: Floats) -> Point | None:
    """The likelihood from one-step errors, with the last row regressed on the others."""
    errors = found.errors[:, found.counted]
    n, regressors = errors.shape[1], errors[:-1]
    precision, regression = regressors.dot(regressors.T), np.zeros(0)
    if len(regressors):
        regression, singular = dposv(precision, regressors.dot(errors[-1]))[1:]
        if singular:
            return None
    left = errors[-1] - regression.dot(regressors)
    squares = left.dot(left)
    if not squares > 0:
        return None
    log_det = 2 * np.log(found.root[0, : found.counted.size][found.counted]).sum()
    deviance = n * (math.log(2 * math.pi * squares / n) + 1) + log_det
    return Point(at, deviance, np.zeros(0), squares / n, regression, precision)
