"""The fan chart."""

import numpy as np

from core.arrays import Floats
from core.forecasting.outlook import Outlook
from pages.frame.charts.parts import (
    DATA,
    THEORY,
    TRIAL,
    Chart,
    along,
    axis,
    band,
    chart,
    course,
    dotted,
    line,
    series_axis,
    several,
)


def fan(found: Outlook, futures: bool = False, actual: Floats | None = None) -> Chart:
    whole, lead = found.prepared.series, found.index.size
    series = whole.part(max(whole.values.size - max(6 * lead, 120), 0))
    x, last = along(whole.axis, np.append(found.index[0] - 1, found.index)), series.values[-1]
    # An unbounded limit is drawn to a height that leaves the record readable.
    ceiling = max(
        np.nanmax(series.values) + 5 * np.ptp(np.nan_to_num(series.values, nan=last)),
        *found.forecast.value[np.isfinite(found.forecast.value)],
        last,
    )

    def joined(values: Floats) -> Floats:
        return np.append(last, np.where(np.isinf(values), ceiling, values))

    traces = [course(series.axis, series.values, "Record", DATA)]
    for k, one in enumerate(found.bands[::-1]):
        traces.append(
            band(x, joined(one.lower), joined(one.upper), f"{one.level:.0%} limits", THEORY, 0.12 + 0.14 * k)
        )
    if futures:
        traces.append(
            several(
                x,
                np.array([joined(row).clip(max=ceiling) for row in found.futures]),
                "Simulated futures",
                TRIAL,
            )
        )
    traces.append(line(x, joined(found.forecast.value), found.name, THEORY, "dash", 2.6))
    if actual is not None:
        traces.append(dotted(x[1:], actual, "What happened", DATA, "dot"))
    return chart(traces, series_axis(whole.axis), axis(whole.title), f"Fan chart. {found.reading}", 350)
