"""A polynomial or logarithmic trend, fitted by least squares."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import Polynomial

from ..arrays import Floats, Ints, count, least_squares, observed
from ..errors import RiffleError
from ..series import Axis
from ..words import signed_sum

MOST_DEGREE = 6
POWERS = ("", "", "²", "³", "⁴", "⁵", "⁶")


@dataclass(frozen=True, eq=False)
class Trend:
    """`curve` takes the step counted from 0, or the logarithm of the step counted from 1."""

    curve: Polynomial
    logarithmic: bool
    explained: float

    def at(self, index: Ints) -> Floats:
        return self.curve(np.log1p(index) if self.logarithmic else index)

    def equation(self, axis: Axis) -> str:
        weights = self.curve.convert().coef.astype(float)
        if self.logarithmic:
            terms = zip(weights, ("", "ln(t)"), strict=False)
            return f"{signed_sum(terms, 4)}, where t counts the steps from 1"
        size, unit = axis.interval[0], axis.plural_unit or "units"
        letter = next((word for word in ("distance", "depth") if axis.name.lower().startswith(word[:4])), "t")
        scaled = [(w / size**k, f"{letter}{POWERS[k]}" if k else "") for k, w in enumerate(weights)]
        return f"{signed_sum(scaled, 4)}, where {letter} is in {unit} from the first value"


def powers(index: Ints, degree: int, logarithmic: bool, size: int) -> Floats:
    """A row for each power from 1, of a step scaled to run from 0 to 1 along a series of this size."""
    along = np.log1p(index) if logarithmic else index
    return (along / reach(size, logarithmic)) ** np.arange(1, degree + 1)[:, None]


def reach(size: int, logarithmic: bool) -> float:
    return float(np.log(size)) if logarithmic else float(size)


def _less_mean(row: Floats) -> Floats:
    return row - observed(row).mean()


def fit_trend(
    values: Floats,
    degree: int,
    logarithmic: bool = False,
    less_cycle: Callable[[Floats], Floats] = _less_mean,
) -> Trend:
    """Taking the cycle out of the values and of each power alike gives the slopes of a joint fit.

    That is Frisch and Waugh's theorem. Otherwise the cycle would leak into the trend.
    """
    if count(values) < degree + 4:
        raise RiffleError(
            f"A trend of degree {degree} needs at least {degree + 4} values; use a lower degree."
        )
    rising = powers(np.arange(values.size), degree, logarithmic, values.size)
    centred, rising[:, np.isnan(values)] = _less_mean(values), np.nan
    rows = np.array([less_cycle(row) for row in rising])
    slopes = least_squares(rows, less_cycle(centred))
    explained = np.nansum((slopes @ rows) ** 2) / np.nansum(centred**2)
    level = observed(values - slopes @ rising).mean()
    curve = Polynomial([level, *slopes], domain=(0, reach(values.size, logarithmic)), window=(0, 1))
    return Trend(curve, logarithmic, float(explained))
