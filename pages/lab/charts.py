"""Charts of the Process lab and its experiments."""

import numpy as np

from core.arrays import Floats
from core.learning.experiments import Filtered, Straying, Walk
from pages.frame.charts.correlograms import ACF, lag_axis
from pages.frame.charts.parts import (
    DATA,
    LIMITS,
    RESIDUALS,
    THEORY,
    Chart,
    axis,
    band,
    bars,
    chart,
    dotted,
    line,
    zero_axis,
)


def filters(found: Filtered, steps: int) -> list[Chart]:
    t, reach = np.arange(found.shocks.size), max(1.2, 1.1 * float(np.abs([*found.ar, *found.ma]).max()))
    return [
        chart(
            [bars(t, found.shocks, "Shocks", RESIDUALS, 0.3), dotted(t, values, name, DATA, size=8)],
            axis("Step", range=[-0.5, steps + 0.5], dtick=1),
            zero_axis("x(t)", range=[-reach, reach]),
            f"The shocks so far, and what {name} makes of them.",
        )
        for name, values in (("AR(1)", found.ar), ("MA(1)", found.ma))
    ]


def straying(found: Straying) -> Chart:
    lags = np.arange(1.0, found.theory.size)
    traces = [
        band(lags, found.low[1:], found.high[1:], "Nine samples in ten", LIMITS, 0.3),
        bars(lags, found.one[1:], "One sample", DATA),
        dotted(lags, found.theory[1:], "Theory", THEORY),
    ]
    return chart(traces, lag_axis(None, lags.size), zero_axis(ACF, range=[-1, 1]), found.reading)


def walk(found: Walk) -> Chart:
    t = np.arange(1, found.values.size + 1)
    traces = [line(t, found.values, "Series", DATA)]
    if found.line is not None:
        traces.append(line(t, found.line, "Fitted line", THEORY, "dash", 2.4))
    return chart(traces, axis("Step"), zero_axis("x(t)"), "A random walk, after the differences chosen.")


def coarser(acf: Floats, every: int) -> Chart:
    lags = np.arange(acf.size)
    traces = [
        line(lags, acf, "Every step", LIMITS, "dot"),
        dotted(lags[::every], acf[::every], "Values kept", THEORY, size=9),
    ]
    return chart(
        traces,
        axis("Lag (original steps)"),
        zero_axis(ACF),
        "The ACF of a wave, and the lags that sampling keeps.",
    )
