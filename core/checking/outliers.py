"""Lone odd values and shifts of level (Chen and Liu 1993).

Each leaves its own pattern in a model's errors. The likeliest is taken out and the model is fitted again,
until none is left. Then they are all estimated together, and those that are no longer clear are dropped.
"""

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy.special import ndtri, stdtr

from ..arma.model import Model
from ..arrays import ROUNDING, Floats, Ints, count, lagged, observed
from .whitening import LEAST_VARIANCE, Whitener, lags_for, whitener

FEWEST = 15  # differenced values
MOST_FOUND = 10
SHORTEST_LEVEL = 5  # values on each side of a shift
BETTER_THAN_LINE = 13  # in deviance
NORMAL_MAD = 0.6745  # the median size of a standard normal value
FARTHEST = 1e5  # spreads from the median; a value beyond would drown the others in rounding error


@dataclass(frozen=True)
class Outlier:
    """`kind` is "outlier" for one value, or "shift" for a new level from `index` on.

    `score` is the strength of the evidence, as so many standard errors of a normal estimate.
    """

    index: int
    kind: str
    size: float
    score: float


@dataclass(frozen=True, eq=False)
class Search:
    """A series of unit size, and the form of its autoregression."""

    values: Floats
    lags: Ints
    differences: Floats
    n: int

    def pattern(self, one: Outlier) -> Floats:
        steps = np.arange(self.values.size)
        if one.kind == "line":
            return steps / steps.size
        return (steps == one.index if one.kind == "outlier" else steps >= one.index).astype(float)


@dataclass(frozen=True, eq=False)
class Adjusted:
    """The fit once the effects `found` are taken out. `ratios` are their sizes over their standard errors."""

    found: list[Outlier]
    ratios: Floats
    whitener: Whitener
    errors: Floats
    freedom: int
    deviance: float


def threshold(n: int, kind: str) -> float:
    """The score to pass. It rises with the number of places to look, and was set by simulation."""
    usual = 0.2 - float(ndtri(0.01 / n))
    return usual + 5 / n if kind == "outlier" else max(usual, 4.0)


def find_outliers(values: Floats, model: Model, period: float | None = None) -> list[Outlier]:
    """The clearest few, in the order of the series. `period` is a season that the model may have left out."""
    n = count(_changes(values, model.differences))
    if n < FEWEST:
        return []
    centre = np.median(observed(values))
    spread = _typical_size(observed(values) - centre)
    if spread <= ROUNDING * abs(centre):
        return []
    scaled = (values - centre) / spread
    search = Search(scaled.clip(-FARTHEST, FARTHEST), lags_for(model, period, n), model.differences, n)
    beyond, found = scaled - search.values, []
    for one in _pruned(search, _collected(search)):
        size = one.size + beyond[one.index] if one.kind == "outlier" else one.size
        found.append(replace(one, size=float(size * spread)))
    return sorted(found, key=lambda one: one.index)


def _collected(search: Search) -> Adjusted:
    """Add one finding at a time. The bar for a lone value is low here, because others may be masking it."""
    now = _adjusted(search, [], _robust_start(search))
    for _ in range(min(MOST_FOUND, search.n // 5)):
        lone, step = _likeliest(search, now)
        promising = lone.score > threshold(search.n, "outlier") - 0.9
        if (step.score > lone.score or not promising) and (shifted := _with_shift(search, now, step)):
            now = shifted
        elif promising:
            now = _refitted(search, [*now.found, lone])
        else:
            break
    return now


def _pruned(search: Search, now: Adjusted) -> list[Outlier]:
    """Drop the weakest lone value until all pass. Student's t allows for a variance from few values."""
    while True:
        scores = -ndtri(stdtr(now.freedom, -np.abs(now.ratios)).clip(min=1e-300))
        found = [
            replace(one, score=float(score)) if one.kind == "outlier" else one
            for one, score in zip(now.found, scores, strict=True)
        ]
        weak = [one for one in found if one.score < threshold(search.n, one.kind)]
        if not weak:
            return found
        found.remove(min(weak, key=lambda one: one.score))
        if not found:
            return []
        now = _refitted(search, found)


def _robust_start(search: Search) -> Whitener:
    """With the extremes pulled in, since one wild value makes any series look like white noise."""
    changes = _changes(search.values, search.differences)
    changes = changes - np.median(observed(changes))
    reach = 4 * _typical_size(observed(changes))
    return whitener(changes.clip(-reach, reach), search.lags, search.differences)


def _likeliest(search: Search, now: Adjusted) -> tuple[Outlier, Outlier]:
    """The best place for each kind, from regressing the errors on its pattern at every step."""
    white, seen = now.whitener, ~np.isnan(search.values)
    judged = white.weights.any(axis=0)
    errors = now.errors[judged]
    scale = max(_typical_size(errors), 0.5 * errors.std(), 1e-3)
    products = white.gathered(white.weights * now.errors)
    squares = white.gathered(white.weights**2) + LEAST_VARIANCE
    step_products = np.cumsum(products[::-1])[::-1]
    # A step is measured against the mean. Ignoring gaps here affects only which step is then tested.
    before, response = np.cumsum(seen) - seen, np.cumsum(white.fullest)
    after = seen.sum() - before
    step_squares = response[:-1].dot(response[:-1]) + response[-1] ** 2 * before * after / seen.sum()
    free_values, free_steps = seen.copy(), seen & (np.minimum(before, after) >= SHORTEST_LEVEL)
    for one in now.found:
        if one.kind == "outlier":
            free_values[one.index] = False
        else:
            free_steps &= np.abs(before - before[one.index]) >= SHORTEST_LEVEL

    def best(kind: str, top: Floats, bottom: Floats) -> Outlier:
        scores = np.abs(top) / np.sqrt(bottom) / scale
        at = int(scores.argmax())
        return Outlier(at, kind, float(top[at] / bottom[at]), float(scores[at]))

    return (
        best("outlier", np.where(free_values, products, 0.0), squares),
        best("shift", np.where(free_steps, step_products, 0.0), step_squares + LEAST_VARIANCE),
    )


def _with_shift(search: Search, now: Adjusted, step: Outlier) -> Adjusted | None:
    """A shift passes for persistence, so compare the likelihoods of fits with it and without.

    It must also do better than a straight line, or any trend would be called a shift.
    """
    if step.score < 2:
        return None
    shifted = _refitted(search, [*now.found, step])
    gain = (_refitted(search, now.found).deviance - shifted.deviance) * shifted.freedom / search.n
    if gain < threshold(search.n, "shift") ** 2:
        return None
    # A line rises twice as far as the step that best imitates it.
    sloping = _refitted(search, [*now.found, Outlier(0, "line", 2 * shifted.found[-1].size, 0.0)])
    if sloping.deviance < shifted.deviance + BETTER_THAN_LINE:
        return None
    return replace(shifted, found=[*shifted.found[:-1], replace(shifted.found[-1], score=math.sqrt(gain))])


def _refitted(search: Search, found: list[Outlier]) -> Adjusted:
    """The autoregression and the sizes each depend on the other, so they are fitted by turns."""
    for _ in range(2 if found else 1):
        cleaned = search.values - sum(one.size * search.pattern(one) for one in found)
        white = whitener(_changes(cleaned, search.differences), search.lags, search.differences)
        now = _adjusted(search, found, white)
        found = now.found
    return now


def _adjusted(search: Search, found: list[Outlier], white: Whitener) -> Adjusted:
    """Regress the errors on the patterns of all the findings, and of the mean."""
    rows = np.array([*(white.errors(search.pattern(one)) for one in found), white.constant])
    errors = white.errors(np.nan_to_num(search.values))
    products = rows @ rows.T
    inverse = np.linalg.inv(products + np.diag(1e-12 * products.diagonal() + 1e-12))
    sizes = inverse @ (rows @ errors)
    errors = errors - sizes @ rows
    freedom = search.n - search.lags.size - len(rows)
    variance = max(errors.dot(errors) / freedom, 1e-6)
    return Adjusted(
        [replace(one, size=float(size)) for one, size in zip(found, sizes, strict=False)],
        (sizes / np.sqrt(variance * np.abs(inverse.diagonal())))[:-1],
        white,
        errors,
        freedom,
        white.log_variances + search.n * math.log(variance * freedom),
    )


def _changes(values: Floats, differences: Floats) -> Floats:
    """The differenced series, still in step with the values."""
    lags = np.flatnonzero(differences)
    return (differences[lags, None] * lagged(values, lags, np.nan)).sum(axis=0)


def _typical_size(deviations: Floats) -> float:
    """A standard deviation that a few wild values cannot inflate. If most are zero, the mean serves."""
    sizes = np.abs(deviations)
    return float(np.median(sizes) / NORMAL_MAD or sizes.mean())
