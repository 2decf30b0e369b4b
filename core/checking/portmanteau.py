"""Tests on the residual autocorrelations, taken together and one by one."""

from dataclasses import dataclass

import numpy as np
from scipy.special import chdtrc

from ..arma.factors import Factors
from ..arrays import Floats
from ..estimation.result import Fit


@dataclass(frozen=True)
class Portmanteau:
    """`p` is NaN when the lags do not outnumber the coefficients."""

    q: float
    df: int
    p: float


def box_pierce_terms(correlations: Floats, n: int) -> Floats:
    """What each lag from 1 adds to Richards' Q."""
    return n * correlations[1:] ** 2


def ljung_box_terms(correlations: Floats, n: int) -> Floats:
    """The same, weighted so that Q follows chi-square more closely in a short series."""
    return box_pierce_terms(correlations, n) * (n + 2) / (n - np.arange(1, correlations.size))


def portmanteau(terms: Floats, coefficients: int) -> Portmanteau:
    q, df = float(terms.sum()), terms.size - coefficients
    return Portmanteau(q, df, float(chdtrc(df, q)) if df > 0 else np.nan)


def fitted_limits(fit: Fit, lags: int, n: int) -> Floats:
    """Two standard errors by lag, narrowed because fitting itself shrinks the early ones (McLeod 1978)."""
    factors = Factors(fit.model)
    variances = np.ones(lags + 1)
    if factors.size:
        rows = factors.sensitivities(fit.free, lags + 1)
        inverse = np.linalg.pinv(factors.information(fit.free, max(10 * n, lags + 1)), hermitian=True)
        variances -= (rows * (inverse @ rows)).sum(axis=0)
    return 2 * np.sqrt(np.maximum(variances, 0) / n)
