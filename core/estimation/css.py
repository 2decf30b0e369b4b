"""Conditional least squares: the residual recursion from a start of zero (Richards 1979, chapter V)."""

import math

import numpy as np
from scipy.linalg.lapack import dtbtrs

from ..arrays import Floats, count
from ..polynomials import ONE, is_stable, run_filter
from .descent import Point
from .factors import Factors


def recursion(centred: Floats, ar: Floats, ma: Floats) -> Floats:
    """e(t) = x(t) − φ₁ x(t−1) − ... − θ₁ e(t−1) − ..., with NaN at each gap."""
    gaps = np.isnan(centred)
    if not gaps.any():
        return run_filter(ar, ma, centred)
    return np.where(gaps, np.nan, _across_gaps(centred, ar, ma)[0])


def _across_gaps(centred: Floats, ar: Floats, ma: Floats) -> tuple[Floats, Floats]:
    """A gap takes its forecast and a shock of zero, so each step has one unknown: its shock or its value."""
    gaps = np.isnan(centred)
    band = np.zeros((centred.size, max(ar.size, ma.size)))
    band[~gaps, : ma.size], band[gaps, : ar.size] = ma, -ar
    return dtbtrs(band.T, run_filter(ar, ONE, np.where(gaps, 0.0, centred)), "L")[0], band.T


def sum_of_squares(centred: Floats, ar: Floats, ma: Floats) -> float:
    residuals = recursion(centred, ar, ma)
    return float(np.nansum(residuals**2))


class ConditionalSquares:
    """n log S as a function of the free coefficients, kept within the admissible region."""

    step = 1e-6

    def __init__(self, centred: Floats, factors: Factors) -> None:
        self.centred, self.factors, self.n = centred, factors, count(centred)
        self.gaps = np.isnan(centred)

    def __call__(self, at: Floats) -> Point | None:
        ar, ma = self.factors.polynomials(at)
        if not (self.factors.admissible(at) if self.factors.model.s else is_stable(ar) and is_stable(ma)):
            return None
        if self.n == self.centred.size:
            values, shocks = self.centred, run_filter(ar, ma, self.centred)
            pull = run_filter(ONE, ma, shocks[::-1])[::-1]
        else:
            unknowns, band = _across_gaps(self.centred, ar, ma)
            values, shocks = np.where(self.gaps, unknowns, self.centred), np.where(self.gaps, 0.0, unknowns)
            pull = dtbtrs(band, shocks, "L", "T")[0]
        squares = shocks.dot(shocks)
        pull = np.concatenate((pull * (2 * self.n / squares), np.zeros(self.factors.model.memory)))
        slope = self.factors.chain(at, np.correlate(pull, values), -np.correlate(pull, shocks))
        return Point(at, self.n * math.log(squares), slope, squares / self.n, np.zeros(0), np.zeros((0, 0)))
