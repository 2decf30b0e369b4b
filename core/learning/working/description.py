"""The working of Observation and Description."""

import math

import numpy as np

from ...arrays import observed, observed_steps
from ...description.summary import summarise
from ...errors import RiffleError
from ...words import level
from ...work.study import Study
from .layout import Working, added, factor, products, shortened, tex


def figures(study: Study) -> int:
    """Enough to show the variation about a large mean."""
    found = summarise(study.series.values)
    return 4 + min(max(round(math.log10(abs(found.mean) / found.sd + 1e-9) - 0.3), 0), 8) if found.sd else 4


def mean(study: Study) -> Working:
    found, digits = summarise(study.series.values), figures(study)
    seen = observed(study.series.values)
    ends = [factor(value, digits) for value in (seen if seen.size < 6 else seen[[0, 1, 2, 3, 4, -1]])]
    steps = [
        (f"Add up the {found.n:,} values.", f"{added(ends)} = {tex(found.mean * found.n, digits)}"),
        (
            "Divide by their number, N.",
            rf"\bar x = \frac{{{tex(found.mean * found.n, digits)}}}{{{found.n}}} = "
            rf"{tex(found.mean, digits)}",
        ),
    ]
    return Working(steps, found.mean)


def variance(study: Study) -> Working:
    series, found = study.series, summarise(study.series.values)
    index = observed_steps(series.values)
    shown = index if index.size <= 8 else index[[*range(8), -1]]
    rows = [
        [
            at,
            *(level(v, found.sd / 10) for v in (x, x - found.mean)),
            level((x - found.mean) ** 2, found.variance / 10),
        ]
        for at, x in zip(series.axis.labels(shown), series.values[shown], strict=True)
    ]
    total = tex(found.variance * (found.n - 1))
    steps = [
        (
            "Use the values before any preparation. Take the mean from each, square, and add up.",
            rf"\sum (x_t - \bar x)^2 = {total}",
        ),
        ("Divide by N − 1.", rf"s^2 = \frac{{{total}}}{{{found.n - 1}}} = {tex(found.variance)}"),
    ]
    return Working(
        steps, found.variance, [[series.axis.title, "Value", "Less the mean", "Squared"], *shortened(rows)]
    )


def prepared_value(study: Study, step: int) -> Working:
    """One value taken through each step of the preparation. `step` counts the stationary series from 1."""
    prepared, model, digits = study.prepared, study.analysis.model, figures(study)
    result, t = study.stationary.values[step - 1], step - 1 + model.lost
    if np.isnan(result):
        raise RiffleError("There is a gap at that step; choose another.")
    power, shift, value = prepared.preparation.power, prepared.preparation.shift, prepared.series.values[t]
    steps = [(f"Start from the value at {prepared.series.axis.place(t)}.", tex(value, digits))]
    if power is not None:
        moved, value = tex(value, digits) + (f" + {factor(shift)}" if shift else ""), prepared.transformed[t]
        done = rf"\frac{{({moved})^{{{power:g}}} - 1}}{{{power:g}}}" if power else rf"\ln({moved})"
        steps.append(("Transform it.", f"{done} = {tex(value, digits)}"))
    for name, part in (("trend", prepared.trend), ("cycle", prepared.cycle)):
        if part:
            regular = part.at(np.array([t]))[0]
            line = f"{tex(value, digits)} - {factor(regular, digits)} = {tex(value - regular, digits)}"
            steps.append((f"Take away the height of the {name} there.", line))
            value -= regular
    if prepared.spread:
        spread = prepared.spread.at(np.array([t]))[0]
        line = rf"\frac{{{tex(value)}}}{{{tex(spread)}}} = {tex(prepared.values[t], digits)}"
        steps.append(("Divide by that season's standard deviation.", line))
    if model.lost:
        earlier = prepared.values[t - model.lost : t + 1][::-1]
        line = f"{products(model.differences, earlier, digits)} = {tex(result, digits)}"
        steps.append(("Difference it against the earlier values, prepared in the same way.", line))
    return Working(steps, float(result))
