"""A polynomial or logarithmic trend, fitted by least squares."""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial import Polynomial

from ..arrays import Floats, Ints, count, observed_steps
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


def fit_trend(values: Floats, degree: int, logarithmic: bool = False) -> Trend:
    if count(values) < degree + 4:
        raise RiffleError(
            f"A trend of degree {degree} needs at least {degree + 4} values; use a lower degree."
        )
    index = observed_steps(values)
    along, seen = np.log1p(index) if logarithmic else index, values[index]
    centred = seen - seen.mean()
    curve = Polynomial.fit(along, centred, degree)
    left = centred - curve(along)
    return Trend(curve + seen.mean(), logarithmic, float(1 - left.dot(left) / centred.dot(centred)))
