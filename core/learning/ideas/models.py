"""Using a pattern: the best coefficient, and a forecast."""

from dataclasses import dataclass

import numpy as np
from scipy.signal import lfilter
from scipy.special import ndtri

from ...arma.correlograms import Correlogram, correlogram
from ...arma.process import Arma
from ...arrays import Floats
from ...words import fixed, number, percent


@dataclass(frozen=True, eq=False)
class Hunt:
    """Each value from the second on is predicted as φ times the one before."""

    values: Floats

    def residuals(self, phi: float) -> Floats:
        return self.values[1:] - phi * self.values[:-1]

    def squares(self, phi: float) -> float:
        return float(np.sum(self.residuals(phi) ** 2))

    def leftover(self, phi: float) -> Correlogram:
        return correlogram(self.residuals(phi), 10)

    @property
    def best(self) -> float:
        """The slope of a regression through the origin."""
        earlier, later = self.values[:-1], self.values[1:]
        return float(earlier.dot(later) / earlier.dot(earlier))

    @property
    def facts(self) -> dict[str, str]:
        return {
            "best": fixed(self.best, 2),
            "least": number(self.squares(self.best)),
            "before": fixed(self.leftover(0).acf[1], 2),
            "after": fixed(self.leftover(self.best).acf[1], 2),
        }


def hunt(seed: int = 24, n: int = 70) -> Hunt:
    values = Arma([0.5]).simulate(n, seed)
    return Hunt(values - values.mean())


@dataclass(frozen=True, eq=False)
class Fan:
    """`futures`, `forecast` and `reach` all begin at the last known value. `reach` is to the 95% limits."""

    phi: float
    past: Floats
    futures: Floats
    forecast: Floats
    reach: Floats

    @property
    def held(self) -> float:
        return float(np.mean(np.abs(self.futures - self.forecast)[:, 1:] <= self.reach[1:]))

    @property
    def facts(self) -> dict[str, str]:
        return {
            "phi": f"{self.phi:g}",
            "now": fixed(self.past[-1], 1),
            "end": fixed(self.forecast[-1], 1),
            "held": percent(self.held),
        }


def fan(seed: int = 1, phi: float = 0.8, futures: int = 100, steps: int = 20, known: int = 30) -> Fan:
    """The past is cut off at a peak, so that the forecast has somewhere to go."""
    process = Arma([phi])
    long = process.simulate(300, seed)
    peak = known + int(long[known:].argmax())
    shocks = np.random.default_rng(seed).standard_normal((futures, steps + 1))
    shocks[:, 0] = long[peak]
    spread = np.sqrt(np.cumsum([0, *process.psi(steps - 1) ** 2]))
    paths = lfilter([1], process.ar_polynomial, shocks)
    return Fan(
        phi, long[peak - known : peak + 1], paths, long[peak] * process.psi(steps), ndtri(0.975) * spread
    )
