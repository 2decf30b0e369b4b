"""Synthetic records from the model of the five stages, with its preparation undone."""

from dataclasses import dataclass

import numpy as np
from scipy.signal import lfilter, lfiltic

from ..arrays import Floats, interpolate, observed
from ..description.cycles import Harmonics
from ..description.preparation import Prepared
from ..estimation.result import Fit
from .generator import Generator

SETTLING = 200  # steps in which resampled shocks replace the normal starting state


@dataclass(frozen=True, eq=False)
class FittedModel(Generator):
    prepared: Prepared
    fit: Fit
    resampled: bool

    def draw(self, random: np.random.Generator, count: int, steps: int) -> Floats:
        fit, lost = self.fit, self.fit.model.lost
        if self.resampled:
            pool = observed(fit.residuals)
            shocks = random.choice((pool - pool.mean()) / pool.std(), (count, SETTLING + steps))
        else:
            shocks = random.standard_normal((count, steps))
        shocks *= fit.sigma2**0.5
        values = fit.process.respond(shocks, random)[:, -steps:] + fit.mean
        if lost:  # a wandering level has no stationary state, so every trace starts as the record did
            opening = interpolate(fit.values)[:lost]
            state = np.tile(lfiltic([1.0], fit.model.differences, opening[::-1]), (count, 1))
            summed = lfilter([1.0], fit.model.differences, values, zi=state)[0]
            values = np.hstack((np.tile(opening, (count, 1)), summed))[:, :steps]
        return self.prepared.undo(values, np.arange(steps))


def from_fit(prepared: Prepared, fit: Fit, resampled: bool = False) -> FittedModel:
    sizes = [prepared.trend.curve.degree() if prepared.trend else 0]
    for part in filter(None, (prepared.cycle, prepared.spread)):
        sizes.append((part.weights if isinstance(part, Harmonics) else part.values).size - 1)
    if prepared.preparation.standardise == "harmonic":
        sizes[-1] = sizes[-2]
    period, terms = round(prepared.series.period or 1), len(fit.model.free_terms)
    return FittedModel(
        period, fit.parameters + sum(sizes), terms, fit.residuals, [], prepared, fit, resampled
    )
