"""Charts of what a model leaves behind."""

import numpy as np

from core.arrays import Floats
from core.checking.normality import Normality
from core.checking.orders import OrderStep
from core.checking.verdict import Check
from core.series import Axis
from pages.frame.charts.correlograms import by_lag, limits_band
from pages.frame.charts.parts import (
    HEIGHT,
    LIMITS,
    RESIDUALS,
    THEORY,
    Chart,
    axis,
    chart,
    dots,
    dotted,
    line,
    several,
)


def residual_acf(found: Check, where: Axis, fitted: Floats | None = None, height: int = HEIGHT) -> Chart:
    lags = found.acf.size - 1
    extras = [limits_band(found.limit, lags, "Limits ±2/√N")]
    if fitted is not None:
        narrower = several(
            np.arange(1.0, lags + 1), np.array([fitted[1:], -fitted[1:]]), "After fitting", LIMITS, 1
        )
        extras.append(narrower | {"line": {"color": LIMITS, "dash": "dash", "width": 1.6}})
    return by_lag(
        "Residual autocorrelation", found.acf, where, extras, colour=RESIDUALS, height=height, reach=0.5
    )


def normal_plot(found: Normality, title: str) -> Chart:
    ends = found.expected[[0, -1]]
    traces = [
        dots(found.expected, found.ordered, "Residuals", RESIDUALS, size=6),
        line(ends, ends, "If normal", THEORY),
    ]
    return chart(traces, axis("Expected if normal"), axis(title), f"Normal plot. {found.reading}")


def variance_by_order(steps: list[OrderStep]) -> Chart:
    trace = dotted(
        [step.order for step in steps], [step.variance for step in steps], "Residual variance", RESIDUALS
    )
    return chart(
        [trace], axis("AR order p", dtick=1), axis("Residual variance"), "Residual variance against AR order."
    )
