"""CSV files."""

import csv
import io
from collections.abc import Iterable, Mapping

import numpy as np

from core.forecasting.outlook import Outlook
from core.synthesis.ensemble import Ensemble
from core.work.study import Study

FORMULA = ("=", "+", "-", "@", "\t", "\r")


def to_csv(columns: Mapping[str, Iterable[object]]) -> str:
    """A header that a spreadsheet would run as a formula gets an apostrophe first.

    Cells hold only numbers and dates.
    """
    out = io.StringIO()
    out.write("\ufeff")  # so that Excel reads units such as m³/s
    headers = ["'" * header.lstrip().startswith(FORMULA) + header for header in columns]
    csv.writer(out, quoting=csv.QUOTE_ALL).writerow(headers)
    csv.writer(out).writerows([_cell(value) for value in row] for row in zip(*columns.values(), strict=True))
    return out.getvalue()


def _cell(value: object) -> object:
    if not isinstance(value, float):
        return value
    return "" if value != value else "unbounded" if value == np.inf else f"{value:.12g}"


def prepared(study: Study) -> str:
    series, found = study.series, study.prepared
    lost = np.full(series.values.size - study.stationary.values.size, np.nan)
    return to_csv(
        {
            series.axis.title: series.axis.labels(series.index),
            f"Observed {series.title}": series.values,
            "Transformed": found.transformed,
            "Trend and cycle": found.regular(series.index),
            "Prepared": found.values,
            "Prepared and differenced": np.concatenate((lost, study.stationary.values)),
        }
    )


def correlograms(study: Study) -> str:
    sample = study.correlogram
    columns = {"ACF": sample.acf, "Bartlett limit": sample.bartlett_limits, "PACF": sample.pacf}
    columns["White-noise limit"] = np.full(sample.acf.size, sample.white_limit)
    return to_csv({"Lag": range(1, sample.lags + 1)} | {name: values[1:] for name, values in columns.items()})


def residuals(study: Study) -> str:
    found = study.residuals
    return to_csv({found.axis.title: found.axis.labels(found.index), found.title: found.values})


def forecasts(found: Outlook) -> str:
    ahead, level = found.forecast, f"{found.forecast.level:.0%}"
    where = {found.prepared.series.axis.title: found.labels}
    return to_csv(
        where | {found.name: ahead.value, f"Lower {level}": ahead.lower, f"Upper {level}": ahead.upper}
    )


def traces(made: Ensemble) -> str:
    where = made.record.axis
    steps = {where.title: where.labels(np.arange(made.traces.shape[1]))}
    return to_csv(steps | {f"Trace {k}": row.tolist() for k, row in enumerate(made.traces, start=1)})
