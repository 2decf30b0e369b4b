"""Whether residuals look normal. That bears on forecast limits, not on the choice of orders."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr, ndtri

from ..arrays import Floats, observed
from ..words import fixed, probability

MOST_POINTS = 600


@dataclass(frozen=True, eq=False)
class Normality:
    """Points of the normal plot, and the Kolmogorov-Smirnov distance. `p` is accurate only below 0.1."""

    expected: Floats
    ordered: Floats
    distance: float
    p: float

    @property
    def p_text(self) -> str:
        return "p > 0.1" if self.p > 0.1 else probability(self.p)

    @property
    def reading(self) -> str:
        test = f"(Kolmogorov-Smirnov D = {fixed(self.distance)}, {self.p_text})"
        if self.p >= 0.05:
            return f"The residuals pass for normal {test}, so forecast limits can be taken as they stand."
        return f"The residuals are not normal {test}. The orders may still be right, but forecast limits are rough."


def normality(residuals: Floats) -> Normality:
    ordered = np.sort(observed(residuals))
    n, mean, sd = ordered.size, ordered.mean(), ordered.std(ddof=1)
    above = np.arange(1, n + 1) / n - ndtr((ordered - mean) / sd)
    distance = float(max(above.max(), 1 / n - above.min()))
    scores = ndtri((np.arange(1, n + 1) - 0.375) / (n + 0.25))
    shown = np.unique(np.searchsorted(scores, np.linspace(scores[0], scores[-1], MOST_POINTS)).clip(0, n - 1))
    shown = np.arange(n) if n <= MOST_POINTS else shown
    return Normality(mean + sd * scores[shown], ordered[shown], distance, lilliefors_p(distance, n))


def lilliefors_p(distance: float, n: int) -> float:
    """Allows for the mean and deviation having been estimated (Dallal and Wilkinson 1986)."""
    if n > 100:
        distance, n = distance * (n / 100) ** 0.49, 100
    scaled = distance * math.sqrt(n + 2.78019)
    return min(
        math.exp(-7.01256 * scaled**2 + 2.99587 * scaled - 0.122119 + 0.974598 / n**0.5 + 1.67997 / n), 1.0
    )
