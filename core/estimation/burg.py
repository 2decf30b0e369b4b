"""Burg's method: each partial autocorrelation makes the forward and backward errors least."""

import numpy as np

from ..arma.durbin import raise_order
from ..arrays import Floats, observed


def burg(centred: Floats, p: int) -> tuple[Floats, float]:
    """AR coefficients, always stationary, and the shock variance. Errors that touch a gap are left out."""
    seen = observed(centred)
    coefficients, variance = np.zeros(0), float(seen.dot(seen) / seen.size)
    forward = backward = centred
    for _ in range(p):
        ahead, behind = forward[1:], backward[:-1]
        f, b = ahead, behind
        if seen.size < centred.size:
            whole = ~np.isnan(ahead + behind)
            f, b = ahead[whole], behind[whole]
        energy = f.dot(f) + b.dot(b)
        partial = min(max(2 * f.dot(b) / energy, -1 + 1e-9), 1 - 1e-9) if energy else 0.0
        forward, backward = ahead - partial * behind, behind - partial * ahead
        coefficients, variance = raise_order(coefficients, partial), variance * (1 - partial**2)
    return coefficients, variance
