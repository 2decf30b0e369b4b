"""The Box-Cox family: the logarithm, the square root and the powers between and beyond."""

import numpy as np
from scipy.special import boxcox, inv_boxcox

from ..arrays import LARGEST, Floats, observed
from ..errors import RiffleError
from ..words import number, plural


def transform(values: Floats, power: float | None, shift: float = 0.0) -> Floats:
    """((x + shift)^power − 1) / power, which becomes the logarithm at a power of zero."""
    if power is None:
        return values
    moved = observed(values) + shift
    if unfit := int(np.count_nonzero(moved < 0 if power > 0 else moved <= 0)):
        need = "values of zero or more" if power > 0 else "values above zero"
        are = "is" if unfit == 1 else "are"
        raise RiffleError(
            f"The {transform_name(power)} needs {need}, and {plural(unfit, 'value')} {are} not; "
            f"add a shift of more than {number(shift - moved.min())} first."
        )
    result = boxcox(values + shift, power)
    if np.abs(observed(result)).max() > LARGEST:
        raise RiffleError("That power makes the values enormous; choose one nearer to 1.")
    return result


def untransform(values: Floats, power: float | None, shift: float = 0.0) -> Floats:
    """Back to the data's units. Beyond the transform's range is zero, or infinity for a negative power."""
    if power is None:
        return values
    beyond = power * values <= -1
    within = inv_boxcox(np.where(beyond, 0, values), power)
    return np.where(beyond, 0.0 if power > 0 else np.inf, within) - shift


def transform_name(power: float) -> str:
    written = f"{power:g}".replace("-", "−")
    return {0: "logarithm", 0.5: "square root"}.get(power, f"Box-Cox power {written}")
