"""Cross-correlation, before and after prewhitening. At a positive lag the input leads."""

from dataclasses import dataclass

import numpy as np
from scipy.signal import correlate
from scipy.special import ndtri

from ...arma.correlograms import deviations, pacf
from ...arma.model import MOST, Model
from ...arrays import Floats, Ints, count, interpolate, require_variation
from ...estimation.css import recursion
from ...estimation.fitting import estimate
from ...estimation.result import Fit
from ...series import Axis
from ...words import fixed

LONGEST_DELAY = 120


@dataclass(frozen=True, eq=False)
class Cross:
    """`r` runs from lag −reach to +reach. `scale` turns a correlation into output per unit of input."""

    r: Floats
    n: int
    scale: float

    @property
    def reach(self) -> int:
        return self.r.size // 2

    @property
    def lags(self) -> Ints:
        return np.arange(-self.reach, self.reach + 1)

    @property
    def onwards(self) -> Floats:
        """Indexed by lag, from 0."""
        return self.r[self.reach :]

    @property
    def limit(self) -> float:
        return 2 / self.n**0.5

    @property
    def sure(self) -> float:
        """What chance passes at any one of all these lags only one time in a hundred."""
        return float(-ndtri(0.005 / self.r.size) / self.n**0.5)

    @property
    def peak(self) -> int | None:
        top = int(np.abs(self.r).argmax())
        return top - self.reach if abs(self.r[top]) > self.sure else None

    def reading(self, axis: Axis) -> str:
        if (peak := self.peak) is None:
            return (
                "After prewhitening no bar is larger than chance would give among so many lags: "
                "there is no sign of a link."
            )
        size = (
            f"After prewhitening the peak is {fixed(self.r[self.reach + peak], 2)} at lag "
            f"{f'{peak:+}'.replace('-', '−') if peak else 0}"
        )
        if peak == 0:
            return f"{size}: the two series move together, within one step."
        return f"{size}: the {'input' if peak > 0 else 'output'} leads by {axis.length(abs(peak))}."

    @property
    def feedback(self) -> str:
        if np.abs(self.r[: self.reach]).max() <= self.sure:
            return ""
        return (
            "The output seems to lead the input, which this model does not allow. Swap them, "
            "or look for a cause that they share."
        )


def cross_correlation(output: Floats, input: Floats, reach: int) -> Cross:
    y, x = deviations(output), deviations(input)
    sums = correlate(y, x)[x.size - 1 - reach : x.size + reach]
    return Cross(
        sums / np.sqrt(y.dot(y) * x.dot(x)), count(output + input), float(np.sqrt(y.dot(y) / x.dot(x)))
    )


def ar_order(values: Floats, most: int = MOST["p"]) -> int:
    """By BIC, from the partial autocorrelations."""
    n = count(values)
    partials = np.nan_to_num(pacf(values, min(most, n // 10))[1:])
    return int(np.cumsum([0, *(n * np.log1p(-(partials**2)) + np.log(n))]).argmin())


@dataclass(frozen=True, eq=False)
class Whitened:
    """The input's own model, its shocks step by step, and the two cross-correlations."""

    fit: Fit
    shocks: Floats
    raw: Cross
    cross: Cross


def prewhiten(output: Floats, input: Floats, p: int | None = None, d: int = 0) -> Whitened:
    """The output goes through the filter that turns the input into white noise, which keeps their link."""
    filled, model = interpolate(input), Model(0, d)
    fit = estimate(filled, model.but(p=ar_order(model.difference(filled)) if p is None else p))
    ar, lost = fit.process.ar_polynomial, d + fit.model.p
    y, x = (
        np.append(np.full(lost, np.nan), recursion(z - np.nanmean(z), ar, np.ones(1))[lost - d :])
        for z in map(model.difference, (output, input))
    )
    require_variation(x, source=input)
    require_variation(y, source=output)
    reach = min(LONGEST_DELAY + 15, input.size // 3)
    return Whitened(fit, x, cross_correlation(output, input, reach), cross_correlation(y, x, reach))


def first_response(cross: Cross) -> tuple[int, int] | None:
    """The lag at which the unbroken run of bars that holds the peak begins, and the lag of the peak."""
    r = cross.onwards[: LONGEST_DELAY + 1]
    start = peak = int(np.abs(r).argmax())
    if abs(r[peak]) <= cross.sure:
        return None
    while start and abs(r[start - 1]) > cross.limit:
        start -= 1
    return start, peak
