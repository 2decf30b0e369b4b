"""Making a pattern: AR, MA, what a lag adds, and the edge of stationarity."""

from dataclasses import dataclass

import numpy as np
from scipy.signal import lfilter

from ...arma.correlograms import Correlogram, correlogram
from ...arma.durbin import durbin
from ...arma.polynomials import run_filter
from ...arma.process import Arma
from ...arrays import Floats
from ...description.trend import Trend, fit_trend
from ...words import fixed

MEMORY, ECHO = Arma([0.7]), Arma(ma=[0.7, 0.5])
KICK_STEP, KICK = 5, 4.0


@dataclass(frozen=True, eq=False)
class Kicked:
    """A series from step 0, as it is with one big shock and as it would have been without."""

    process: Arma
    shocks: Floats
    values: Floats
    without: Floats

    @property
    def left(self) -> Floats:
        return self.values - self.without

    def sum_at(self, step: int) -> str:
        """The arithmetic of one step."""
        sides = ((self.process.ar, self.values), (self.process.ma, self.shocks))
        carried = [
            f"{weight:g} × {fixed(past[step - lag], 2)}"
            for weights, past in sides
            for lag, weight in enumerate(weights[:step], start=1)
        ]
        parts = " + ".join([*carried, fixed(self.shocks[step], 2)]).replace("+ −", "− ")
        return f"{parts} = {fixed(self.values[step], 2)}"

    @property
    def facts(self) -> dict[str, str]:
        weights = enumerate((*self.process.ar, *self.process.ma), start=1)
        return {
            "step": str(KICK_STEP),
            "size": f"{KICK:g}",
            **{f"weight{lag}": f"{weight:g}" for lag, weight in weights},
            **{f"left{lag}": fixed(self.left[KICK_STEP + lag], 2) for lag in (1, 2, 3)},
        }


def kicked(process: Arma, seed: int = 5, steps: int = 16) -> Kicked:
    usual = (0.4 * np.random.default_rng(seed).standard_normal(steps + 1)).round(1)
    usual[[0, KICK_STEP]] = 0
    shocks = usual.copy()
    shocks[KICK_STEP] = KICK
    values, without = (run_filter(process.ma_polynomial, process.ar_polynomial, e) for e in (shocks, usual))
    return Kicked(process, shocks, values, without)


@dataclass(frozen=True, eq=False)
class Adding:
    """`regressions` holds the coefficients on one earlier value, then on two, and so on."""

    values: Floats
    sample: Correlogram
    regressions: list[Floats]

    @property
    def facts(self) -> dict[str, str]:
        return {"r3": fixed(self.sample.acf[3], 2), "third": fixed(self.regressions[2][-1], 2)}


def adding(seed: int = 1, n: int = 600, lags: int = 8) -> Adding:
    values = Arma([0.5, 0.3]).simulate(n, seed)
    sample = correlogram(values, lags)
    return Adding(values, sample, list(durbin(sample.acf)))


@dataclass(frozen=True, eq=False)
class Wandering:
    """Runs from zero, and a straight line through the first."""

    runs: Floats
    line: Trend

    @property
    def facts(self) -> dict[str, str]:
        return {"runs": str(len(self.runs)), "explained": f"{self.line.explained:.0%}"}


def wandering(phi: float, seed: int = 1, runs: int = 12, n: int = 80) -> Wandering:
    """The shocks are the same for any φ. The run that will look most like a trend comes first."""
    shocks = np.random.default_rng(seed).standard_normal((runs, n + 1))
    shocks[:, 0] = 0
    order = np.argsort([-fit_trend(row.cumsum(), 1).explained for row in shocks])
    values = lfilter([1], [1, -phi], shocks[order])
    return Wandering(values, fit_trend(values[0], 1))
