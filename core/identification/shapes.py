"""What a process's own correlograms look like, in words that are read from their values."""

import numpy as np

from ..arma.polynomials import inverse_roots
from ..arma.process import Arma
from ..arrays import Floats

LAGS = 16
VISIBLE = 0.001


def shapes(process: Arma) -> tuple[str, str]:
    """What the ACF does, and what the PACF does. The process must be stationary."""
    acf, pacf = process.acf(LAGS)[1:], process.pacf(LAGS)[1:]
    if np.abs(acf).max() < 1e-9:
        return "is zero at every lag", "is zero at every lag"
    p, q = (len(np.trim_zeros(np.array(side), "b")) for side in (process.ar, process.ma))
    return (
        _dying(acf, process.ar_polynomial) if p else f"stops after lag {q}",
        _dying(pacf, process.ma_polynomial) if q else f"stops after lag {p}",
    )


def _dying(values: Floats, polynomial: Floats) -> str:
    """Of the roots that drive the decay, the one nearest the unit circle lasts longest."""
    roots = inverse_roots(polynomial)
    lasting = min(roots[roots != 0], key=lambda root: abs(np.log(abs(root))))
    if abs(lasting.imag) > 1e-6:
        return "dies away in waves"
    seen = values[: np.flatnonzero(np.abs(values) > VISIBLE).max(initial=2) + 1]
    steps = np.diff(seen)
    if (seen * seen[0] > 0).all() and (steps * seen[0] < 0).all():
        return "dies away steadily"
    turns = steps[1:] * steps[:-1] < 0
    if turns.all():
        return "dies away in a zigzag"
    return "zigzags at first, and dies away" if turns[:2].all() else "dies away unevenly"
