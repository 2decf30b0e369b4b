"""The space-time correlograms, and STAR(a, c) by least squares (Pfeifer and Deutsch 1980).

Sites are disturbed together, so every limit and test here treats a whole step as one observation.
"""

from dataclasses import dataclass

import numpy as np

from ..arrays import Flags, Floats
from ..checking.portmanteau import Portmanteau, portmanteau
from ..errors import RiffleError
from ..words import fixed, probability

LAGS = 6
MOST_ORDER = 4


def _past(z: Floats, weights: Floats, lags: int) -> Floats:
    """By lag from 1, ring, step from `lags`, and site. A gap counts as the site's mean."""
    around = np.nan_to_num(z) @ weights.transpose(0, 2, 1)
    return np.array([around[:, lags - lag : len(z) - lag] for lag in range(1, lags + 1)])


@dataclass(frozen=True, eq=False)
class Correlations:
    """By ring and by lag from 1, with their standard errors."""

    values: Floats
    errors: Floats

    def beyond(self, errors: float = 2) -> Flags:
        return np.abs(self.values) > errors * self.errors


@dataclass(frozen=True, eq=False)
class SpaceTimeCorrelogram:
    acf: Correlations
    pacf: Correlations

    @property
    def order(self) -> tuple[int, int]:
        """The last lag and the furthest ring in the unbroken run of lags where the PACF is clear."""
        passes = self.pacf.beyond(3)
        a = max(min(int(passes.any(axis=0).cumprod().sum()), MOST_ORDER), 1)
        return a, int(np.flatnonzero(passes[:, :a].any(axis=1)).max(initial=0))

    @property
    def reading(self) -> str:
        a, c = self.order
        if not self.pacf.beyond(3)[:, 0].any():
            return (
                "No cell at lag 1 is clearly more than chance, so the last step says little about this one."
            )
        where = f"out to ring {c}" if c else "for the site itself only"
        return (
            f"Outlined cells are more than chance would give. The PACF is clearly so up to lag {a}, "
            f"{where}: try STAR({a},{c})."
        )


def correlogram(z: Floats, weights: Floats) -> SpaceTimeCorrelogram:
    _require_enough(z, weights)
    now = np.nan_to_num(z[LAGS:])
    past, target = _past(z, weights, LAGS).reshape(-1, now.size), now.ravel() / np.linalg.norm(now)
    past /= np.linalg.norm(past, axis=1, keepdims=True)
    # Each row of `fresh` is what one term holds that the terms before it do not.
    fresh = np.linalg.solve(np.linalg.cholesky(past @ past.T + 1e-10 * np.eye(len(past))), past)
    added = fresh @ target

    def correlations(rows: Floats, left: Floats, scale: Floats) -> Correlations:
        errors = np.linalg.norm((rows * left).reshape(len(rows), *now.shape).sum(axis=2), axis=1)
        return Correlations(*((part / scale).reshape(LAGS, -1).T for part in (rows @ target, errors)))

    unexplained = np.sqrt(np.maximum(1 - np.cumsum(added**2) + added**2, 1e-12))
    acf = correlations(past, target, np.ones(len(past)))
    return SpaceTimeCorrelogram(acf, correlations(fresh, target - added @ fresh, unexplained))


def _require_enough(z: Floats, weights: Floats) -> None:
    if len(z) < (needed := 3 * LAGS * len(weights)):
        raise RiffleError(
            f"This network needs at least {needed} steps and there are {len(z)}; use a longer record."
        )


@dataclass(frozen=True, eq=False)
class Star:
    """`coefficients` and `errors` are by lag from 1 and ring from 0."""

    coefficients: Floats
    errors: Floats
    residuals: Floats
    explained: float
    test: Portmanteau

    @property
    def name(self) -> str:
        return f"STAR({len(self.coefficients)},{self.coefficients.shape[1] - 1})"

    @property
    def verdict(self) -> str:
        return "inadequate" if self.test.p < 0.01 else "doubtful" if self.test.p < 0.05 else "adequate"

    @property
    def reading(self) -> str:
        text = (
            f"{self.name} explains {self.explained:.0%} of the variance. "
            f"A site keeps {fixed(self.coefficients[0, 0], 2)} of its own last value"
        )
        if self.coefficients.shape[1] == 1:
            return f"{text}, and its neighbours are left out."
        clear = abs(self.coefficients[0, 1]) > 2 * self.errors[0, 1]
        return (
            f"{text}, and takes {fixed(self.coefficients[0, 1], 2)} of its nearest neighbours' "
            f"average{'' if clear else ', which could be chance'}."
        )

    @property
    def check_reading(self) -> str:
        test = f"{probability(self.test.p)}, for {LAGS} lags and all rings together"
        if self.verdict == "adequate":
            return f"The residuals' correlations are no larger than chance would give ({test})."
        return (
            f"The residuals' correlations are larger than chance would give ({test}). "
            "Raise a or c towards the outlined cells. If that fails, the links may run one way, "
            "or differ from site to site, which STAR does not allow."
        )


def star(z: Floats, weights: Floats, a: int, c: int) -> Star:
    """Each site on its own last `a` values, and on those of its rings of neighbours out to `c`."""
    _require_enough(z, weights)
    seen = ~np.isnan(z[a:])
    now, past = np.nan_to_num(z[a:]), _past(z, weights[: c + 1], a).reshape(-1, *seen.shape) * seen
    flat = past.reshape(len(past), -1)
    inverse = np.linalg.pinv(flat @ flat.T, hermitian=True)
    coefficients = inverse @ flat @ now.ravel()
    residuals = now - np.tensordot(coefficients, past, 1)
    pulls = inverse @ np.einsum("kts,ts->kt", past, residuals)
    explained = 1 - (residuals**2).sum() / (now**2).sum()
    errors, test = np.linalg.norm(pulls, axis=1), _test(z, residuals, weights, a, c)
    return Star(
        coefficients.reshape(a, -1), errors.reshape(a, -1), np.where(seen, residuals, np.nan), explained, test
    )


def _test(z: Floats, residuals: Floats, weights: Floats, a: int, c: int) -> Portmanteau:
    """Do the residuals still follow any lag or ring that the model leaves out?"""
    past, left = _past(z, weights, LAGS), residuals[LAGS - a :]
    used = np.zeros(past.shape[:2], dtype=bool)
    used[:a, : c + 1] = True
    kept, others = past[used].reshape(used.sum(), -1), past[~used].reshape(-1, left.size)
    others -= others @ kept.T @ np.linalg.pinv(kept @ kept.T, hermitian=True) @ kept
    products = (others.reshape(-1, *left.shape) * left).sum(axis=2)
    totals = products.sum(axis=1)
    return portmanteau(totals * (np.linalg.pinv(products @ products.T, hermitian=True) @ totals), 0)
