"""Least squares within a moving window."""

import numpy as np

from ...arrays import Floats
from .regression import Regression, Track


def moving_window(data: Regression, width: int) -> Track:
    """Each estimate stands at its window's middle, so the ends of the series have none.

    Nor has a window that is mostly gaps, or that the coefficients fit exactly, as in a constant stretch.
    """
    n, p = data.past.shape

    def windowed(terms: Floats) -> Floats:
        running = np.concatenate((np.zeros((1, *terms.shape[1:])), terms.cumsum(axis=0)))
        return running[width:] - running[:-width]

    squares = windowed(data.past[:, :, None] * data.past[:, None])
    inverse, rounding = np.linalg.pinv(squares, hermitian=True), 1e-14 * n
    products, spare = windowed(data.past * data.now[:, None]), windowed(data.used) - p
    estimates = (inverse @ products[..., None])[..., 0]
    left = np.maximum(windowed(data.now**2) - (estimates * products).sum(axis=1), 0)
    errors = np.sqrt(np.abs(inverse.diagonal(axis1=1, axis2=2)) * (left / np.maximum(spare, 1))[:, None])
    sound = (spare > p) & (left > rounding) & (np.linalg.eigvalsh(squares)[:, 0] > rounding)
    track = np.full((2, n, p), np.nan)
    track[:, width // 2 : width // 2 + spare.size] = np.where(sound[:, None], [estimates, errors], np.nan)
    return Track(*track)
