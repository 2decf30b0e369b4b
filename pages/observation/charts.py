"""Charts of the record and of how it is sampled."""

from core.observation.sampling import Version
from core.series import Series
from pages.frame.charts.correlograms import ACF, lag_axis
from pages.frame.charts.parts import (
    DATA,
    LIMITS,
    THEORY,
    TRIAL,
    Chart,
    axis,
    chart,
    course,
    dotted,
    series_axis,
    zero_axis,
)

STYLES = ((DATA, "solid"), (TRIAL, "dot"), (THEORY, "dash"))


def intervals(versions: list[Version]) -> list[Chart]:
    whole, styled = versions[0].series, list(zip(versions, STYLES, strict=True))
    courses = [course(one.series.axis, one.series.values, one.name, *style) for one, style in styled]
    correlations = [dotted(one.lags, one.acf, one.name, *style) for one, style in styled]
    lags = lag_axis(whole.axis, int(versions[0].lags[-1]), first=0)
    return [
        chart(
            courses,
            series_axis(whole.axis),
            axis(whole.title),
            "The series as measured, sampled and averaged.",
        ),
        chart(
            correlations,
            lags,
            zero_axis(ACF),
            "Correlation by lag for the series as measured, sampled and averaged.",
        ),
    ]


def span(record: Series, chosen: Series) -> Chart:
    traces = [
        course(record.axis, record.values, "Whole record", LIMITS, "dot"),
        course(chosen.axis, chosen.values, "Analysed", DATA),
    ]
    return chart(
        traces,
        series_axis(record.axis),
        axis(record.title),
        "The whole record, and the part that is analysed.",
    )
