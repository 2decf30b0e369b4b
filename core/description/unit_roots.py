"""Two tests of whether a series needs differencing. They start from opposite assumptions."""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr

from ..arma.correlograms import autocovariances
from ..arrays import Floats, count, interpolate, lagged
from ..errors import RiffleError

KPSS_TABLE = {0.10: 0.347, 0.05: 0.463, 0.025: 0.574, 0.01: 0.739}  # Kwiatkowski and others (1992)


@dataclass(frozen=True)
class RootTest:
    """`critical` is the 5% point. KPSS's p-value is known only between 0.01 and 0.1, and stops there."""

    name: str
    assumes: str
    statistic: float
    critical: float
    p: float
    lags: int
    rejected: bool


def adf(values: Floats) -> RootTest:
    """Augmented Dickey-Fuller, with a constant, and lagged changes chosen by AIC."""
    x = _filled(values)
    changes = np.diff(x)
    most = min(int(np.ceil(12 * (x.size / 100) ** 0.25)), x.size // 2 - 3, 30)
    constant, level, earlier = np.ones(changes.size), x[:-1], lagged(changes, range(1, most + 1))

    # The squares that each further regressor leaves can all be read off one triangular factor.
    explained = _triangle(np.vstack((constant, level, earlier, changes))[:, most:])[:, -1] ** 2
    left = np.cumsum(explained[::-1])[::-1][2:]
    lags = int(np.argmin((changes.size - most) * np.log(left + 1e-300) + 2 * np.arange(most + 1)))

    n = changes.size - lags
    corner = _triangle(np.vstack((constant, earlier[:lags], level, changes))[:, lags:])[-2:, -2:]
    by_level, unexplained = np.sign(corner[0, 0]) * corner[0, 1], abs(corner[1, 1])
    if min(unexplained, abs(corner[0, 0])) < 1e-9:
        raise RiffleError("Each value follows exactly from those before it; test a series with some noise.")
    tau = float(by_level / unexplained * np.sqrt(n - lags - 2))
    critical = float(np.polyval((-40.040, -4.234, -2.8903, -2.86154), 1 / n))  # MacKinnon (2010)
    name = "Augmented Dickey-Fuller"
    return RootTest(name, "a wandering level", tau, critical, _adf_p(tau), lags, tau < critical)


def _triangle(rows: Floats) -> Floats:
    """R of the QR factors, with each row as a variable."""
    return np.asarray(np.linalg.qr(rows.T, "r"))


def _adf_p(tau: float) -> float:
    """MacKinnon's (1994) approximation."""
    if not -18.83 < tau < 2.74:
        return float(tau > 0)
    curve = (0.038269, 1.4412, 2.1659) if tau <= -1.61 else (-0.010368, -0.12745, 0.93202, 1.7339)
    return float(ndtr(np.polyval(curve, tau)))


def kpss(values: Floats) -> RootTest:
    """For a steady level, with 4 (n/100)^¼ lags in the long-run variance."""
    x = _filled(values)
    lags = int(4 * (x.size / 100) ** 0.25)
    covariances = autocovariances(x, lags)
    long_run = 2 * covariances.dot(1 - np.arange(lags + 1) / (lags + 1)) - covariances[0]
    statistic = float((np.cumsum(x) ** 2).sum() / x.size**2 / long_run)
    p = float(np.interp(statistic, list(KPSS_TABLE.values()), list(KPSS_TABLE)))
    critical = KPSS_TABLE[0.05]
    return RootTest("KPSS", "a steady level", statistic, critical, p, lags, statistic > critical)


def _filled(values: Floats) -> Floats:
    if count(values) < 15:
        raise RiffleError("These tests need at least 15 values; use a longer series.")
    x = interpolate(values)
    return (x - x.mean()) / x.std()


def root_tests(values: Floats) -> tuple[list[RootTest], str]:
    steady, wandering = tests = [adf(values), kpss(values)]
    if steady.rejected and wandering.rejected:
        reading = "The tests disagree, as they do when a series returns to a level that itself shifts slowly."
    elif steady.rejected:
        reading = "Both tests point to a steady level: there is no need to difference."
    elif wandering.rejected:
        reading = "Both tests point to a wandering level: remove a trend, or difference."
    else:
        reading = "Neither test can tell: the series is too short or too persistent to decide."
    if count(values) < values.size:
        reading += " Gaps were interpolated for these tests."
    return tests, reading
