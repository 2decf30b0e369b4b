"""Least squares within a moving window."""

import numpy as np

from ..arrays import Floats
from .regression import Regression, Track


def moving_window(data: Regression, width: int) -> Track:
    """Each estimate stands at its window's middle, so the ends of the series have none."""
    n, p = data.past.shape

    def windowed(terms: Floats) -> Floats:
        running = np.concatenate((np.zeros((1, *terms.shape[1:])), terms.cumsum(axis=0)))
        return running[width:] - running[:-width]

    inverse = np.linalg.pinv(windowed(data.past[:, :, None] * data.past[:, None]), hermitian=True)
    products, spare = windowed(data.past * data.now[:, None]), windowed(data.used) - p
    estimates = (inverse @ products[..., None])[..., 0]
    left = np.maximum(windowed(data.now**2) - (estimates * products).sum(axis=1), 0)
    errors = np.sqrt(np.abs(inverse.diagonal(axis1=1, axis2=2)) * (left / np.maximum(spare, 1))[:, None])
    track = np.full((2, n, p), np.nan)
    track[:, width // 2 : width // 2 + spare.size] = np.where(spare[:, None] > p, [estimates, errors], np.nan)
    return Track(*track)
