"""The admissible regions, lag plots, the spectrum and the pattern tables."""

import numpy as np

from core.arma.process import Arma
from core.arrays import Floats
from core.identification.patterns import Pattern
from core.identification.regions import Family, correlation_regions
from core.identification.spectrum import FREQUENCIES, Spectrum
from core.series import Axis, Series
from core.words import fixed, symbol
from pages.frame.charts.cells import cell_axis, cells, outlines
from pages.frame.charts.parts import (
    DATA,
    HALO,
    LIMITS,
    THEORY,
    TRIAL,
    Chart,
    Spec,
    area,
    axis,
    chart,
    click_targets,
    dots,
    line,
    thinned,
    words,
    zero_axis,
)

MOST_DOTS = 2000


def region(family: Family, marks: list[Spec], alt: str, clickable: bool = False, height: int = 370) -> Chart:
    traces = [
        area(family.outline[0], family.outline[1], "", DATA, 0.1),
        line(family.outline[0], family.outline[1], "", LIMITS),
        *(line(x, y, "", LIMITS, "dot", 1.2) for x, y in family.dividers),
        *(mark for mark in marks if mark["mode"] == "lines"),
        words(family.zones) | {"textfont": {"size": 12, "shadow": HALO}},
        *(mark for mark in marks if mark["mode"] != "lines"),
    ]
    if clickable:
        x, y = np.meshgrid(np.arange(-family.reach, family.reach + 0.01, 0.1), np.arange(-1.2, 1.21, 0.1))
        traces.append(click_targets(np.column_stack((x.ravel(), y.ravel())).round(2)))
    names = [symbol(term) for term in family.model.terms]
    reach = family.reach + 0.05
    x_axis, y_axis = axis(names[0], range=[-reach, reach]), axis(names[1], range=[-1.25, 1.25])
    return chart(traces, x_axis | {"showgrid": False}, y_axis | {"showgrid": False}, alt, height)


def explorer(family: Family, point: list[float], sample: Floats | None) -> Chart:
    marks = [dots([point[0]], [point[1]], "Your point", TRIAL, "x", 14)]
    if sample is not None:
        marks.append(dots(sample[:1], sample[1:], "This series", DATA, "circle-open", 14))
    alt = f"The admissible region of {family.model.name}, with your point at {point[0]:g}, {point[1]:g}."
    return region(family, marks, alt, clickable=True)


def correlation_plane(acf: Floats) -> Chart:
    styles = ((DATA, "solid"), (THEORY, "dash"), (LIMITS, "dot"))
    traces = []
    for (name, (r1, r2)), (colour, dash) in zip(correlation_regions().items(), styles, strict=True):
        traces += [area(r1, r2, "", colour, 0.12), line(r1, r2, name, colour, dash, 2.2)]
    traces.append(dots(acf[1:2], acf[2:3], "This series", TRIAL, "x", 14))
    alt = (
        "The first two correlations that each model allows. "
        f"This series has {fixed(acf[1], 2)} and {fixed(acf[2], 2)}."
    )
    x, y = (zero_axis(f"Correlation at lag {lag}", range=[-1.05, 1.05]) for lag in (1, 2))
    return chart(traces, x, y, alt, 370)


def realisation(values: Floats, height: int) -> Chart:
    trace = line(np.arange(1, values.size + 1), values, "Realisation", DATA)
    y = zero_axis("x(t)", exponentformat="power")
    return chart([trace], axis("Step"), y, "One series that this process could produce.", height)


def lag_plot(series: Series, lag: int, correlation: float) -> Chart:
    every = series.values.size // MOST_DOTS + 1
    earlier, later = series.values[:-lag:every], series.values[lag::every]
    ends, centre = np.array([np.nanmin(series.values), np.nanmax(series.values)]), np.nanmean(series.values)
    traces = [
        dots(earlier, later, "Pairs", DATA, size=6 if earlier.size < 300 else 3),
        line(ends, centre + correlation * (ends - centre), f"r = {fixed(correlation, 2)}", THEORY),
    ]
    alt = f"Each value against the one {lag} steps before; the correlation is {fixed(correlation, 2)}."
    return chart(traces, axis(f"{series.axis.length(lag)} before (lag {lag})"), axis(series.title), alt)


def spectrum(found: Spectrum, where: Axis | None, model: tuple[str, Arma] | None) -> Chart:
    shown = thinned(found.periodogram, 800)
    # A harmonic that was removed leaves a zero, which would flatten the rest on a log scale.
    floor = max(found.smooth.min() / 300, found.smooth.max() * 1e-7)
    shown = shown[found.periodogram[shown] > floor]
    traces = [
        dots(found.frequencies[shown], found.periodogram[shown], "Periodogram", LIMITS, size=4),
        line(FREQUENCIES, found.smooth.clip(floor), "Smoothed", DATA, width=2.4),
    ]
    if model:
        traces.append(
            line(FREQUENCIES, model[1].spectrum(FREQUENCIES).clip(floor), model[0], THEORY, "dash", 2.4)
        )
    x = axis(f"Frequency (cycles in {where.length(1) if where else 'one step'})")
    y = axis("Variance density (log scale)", type="log", dtick=1, exponentformat="power")
    return chart(
        traces, x, y, "How the variance is shared among frequencies, in the sample and in the model."
    )


def pattern(found: Pattern, name: str) -> Chart:
    text = [
        [fixed(value, 2) if abs(value) < 1000 else "large" for value in row]
        for row in np.nan_to_num(found.values, nan=1e9)
    ]
    marked = [(found.columns[j], found.rows[i]) for i, j in np.argwhere(found.marked)]
    top = 3.0 if name == "S array" else 0.6
    traces = [*cells(found.values, text, found.columns, found.rows, -top, top), outlines(marked, "")]
    x, y = cell_axis(found.column_name, found.columns), cell_axis(found.row_name, found.rows, downwards=True)
    return chart(traces, x, y, f"{name}, by row: " + "; ".join(", ".join(row) for row in text))
