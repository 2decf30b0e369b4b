"""Forecasts in the data's own units, and a trial of them on values held back."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Ints, count, observed
from ..description.preparation import Prepared, prepare
from ..errors import RiffleError
from ..estimation.fitting import estimate
from ..estimation.result import Fit
from ..words import level, number, plural, with_units
from .prediction import Forecast, Prediction, predict

BANDS = (0.5, 0.8)
FUTURES = 12


@dataclass(frozen=True, eq=False)
class Outlook:
    """`index` numbers the steps ahead along the series' axis. `bands` ends with the level asked for."""

    prepared: Prepared
    fit: Fit
    index: Ints
    bands: list[Forecast]
    futures: Floats
    remark: str = ""  # on the forecast's shape, where the fit alone does not decide it

    @property
    def forecast(self) -> Forecast:
        return self.bands[-1]

    @property
    def name(self) -> str:
        """Undoing a transform turns the mean into the median."""
        return "Forecast" if self.prepared.preparation.power is None else "Forecast (median)"

    @property
    def labels(self) -> list[str]:
        return self.prepared.series.axis.labels(self.index)

    @property
    def reading(self) -> str:
        series, ahead = self.prepared.series, self.forecast
        spread = min(float(np.nanstd(series.values)), ahead.upper[0] - ahead.lower[0])
        value, low, high = (level(part[0], spread) for part in (ahead.value, ahead.lower, ahead.upper))
        between = f"above {low}" if np.isinf(ahead.upper[0]) else f"between {low} and {high}"
        first = f"The next value is forecast at {value}{with_units(series.units)}"
        return f"{first}, with a {ahead.level:.0%} chance of lying {between}. {self.remark or self._shape()}"

    def _shape(self) -> str:
        model, prepared = self.fit.model, self.prepared
        parts = {"trend": prepared.trend, "cycle": prepared.cycle}
        regular = " and ".join(name for name, part in parts.items() if part)
        if model.D:
            return "The forecast repeats the recent seasonal pattern, and the limits keep widening."
        if model.d > 1 or (model.d and model.drift):
            return "The forecast settles to a straight line, and the limits keep widening."
        if model.d:
            course = f"then follows only the {regular}" if regular else "goes flat"
            return f"The forecast {course}, because with no drift the expected change is zero."
        if regular:
            return f"Further ahead the memory of recent values fades, and only the {regular} is left."
        return "Further ahead the forecast goes flat at the mean, because the memory of recent values fades."


def outlook(prepared: Prepared, fit: Fit, lead: int, level: float = 0.95) -> Outlook:
    return outlook_of(prepared, fit, predict(fit, lead), level)


def outlook_of(prepared: Prepared, fit: Fit, prediction: Prediction, level: float = 0.95) -> Outlook:
    index = prepared.values.size + np.arange(prediction.expected.size)
    bands = []
    for share in [*(band for band in BANDS if band < level), level]:
        plain = prediction.forecast(share)
        value, lower, upper = prepared.undo(np.array([plain.value, plain.lower, plain.upper]), index)
        bands.append(Forecast(value, lower, upper, share))
    return Outlook(prepared, fit, index, bands, prepared.undo(prediction.futures(FUTURES, seed=1), index))


@dataclass(frozen=True, eq=False)
class Trial:
    """`errors` gives the root mean square error and the mean absolute error of each way of forecasting."""

    outlook: Outlook
    actual: Floats
    errors: dict[str, tuple[float, float]]

    @property
    def reading(self) -> str:
        ahead, seen = self.outlook.forecast, observed(self.actual)
        inside = int(np.count_nonzero((self.actual >= ahead.lower) & (self.actual <= ahead.upper)))
        model, mean, last = (pair[0] for pair in self.errors.values())
        return (
            f"{inside} of the {plural(seen.size, 'hidden value')} fell within the {ahead.level:.0%} limits. "
            f"The model's typical error is {number(model)}, against {number(mean)} for the mean and "
            f"{number(last)} for the last value."
        )


def hold_back(prepared: Prepared, fit: Fit, steps: int, level: float = 0.95) -> Trial:
    """Everything, the trend and the cycle too, is fitted again without the last values."""
    series = prepared.series
    if not 0 < steps <= series.values.size // 2:
        raise RiffleError("At most half of the series can be held back; hold back fewer values.")
    if not count(series.values[-steps:]):
        raise RiffleError("Every step held back is a gap, so no forecast can be judged; hold back more.")
    early = prepare(series.part(0, -steps), prepared.preparation)
    ahead = outlook(early, estimate(early.values, fit.model), steps, level)
    known, actual = observed(early.series.values), series.values[-steps:]
    guesses = {fit.model.name: ahead.forecast.value, "The mean": known.mean(), "The last value": known[-1]}
    misses = {name: np.abs(observed(actual - guess)) for name, guess in guesses.items()}
    return Trial(ahead, actual, {name: (np.sqrt((e**2).mean()), e.mean()) for name, e in misses.items()})
