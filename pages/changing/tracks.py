"""The tabs of the Changing parameters page."""

from collections.abc import Callable
from functools import partial

from core.arma.correlograms import correlogram, default_lags
from core.checking.portmanteau import ljung_box_terms, portmanteau
from core.errors import RiffleError
from core.further.changing.constancy import constancy
from core.further.changing.kalman import kalman
from core.further.changing.regression import MOST_ORDER, Regression, Track, path_reading, regression
from core.further.changing.window import moving_window
from core.series import Series
from core.words import probability
from core.work.inclusions import Inclusion, inclusion
from pages.frame.charts.correlograms import by_lag, white_band
from pages.frame.charts.parts import RESIDUALS
from pages.frame.controls import pick, setting, slider
from pages.frame.display import aside, controls_and_picture, reading, show, side_by_side
from pages.frame.including import offer
from pages.frame.layout import showing_refusals
from pages.frame.session import visit
from pages.frame.source_controls import (
    series_controls,
)
from pages.frame.sources import chosen_series

from . import charts

EXAMPLE = "riffles-to-dunes"
WAYS = {
    "smoother": "Kalman smoother (all values)",
    "filter": "Kalman filter (past values)",
    "window": "Moving window",
}


def _regression(series: Series, p: int) -> Regression:
    return regression(series.values, p)


def _controls() -> tuple[Series, str, Regression, Track, Inclusion]:
    series_controls(EXAMPLE)
    memo, (series, story) = visit().memo, chosen_series(EXAMPLE, prepared=True)
    p = slider("AR terms, p", setting("terms", 2), 1, MOST_ORDER, term="AR")
    way = pick("Follow them by", setting("follow", "smoother"), WAYS, "Kalman filter")
    data, size = memo(_regression, series, p), series.values.size
    if way == "window":
        window = setting("model-window", max(size // 6, 20))
        width = slider("Window, in steps", window, 4 * p + 4, size // 2 + 4 * p)
        track, work = moving_window(data, width), inclusion("changing", series, p=p, way=way, window=width)
    else:
        drift = slider(
            "How far they may drift", setting("wander", 0.7), 0.0, 3.0, 0.05, "Changing parameters"
        )
        found = memo(kalman, data, drift)
        track = found.smoothed if way == "smoother" else found.filtered
        work = inclusion("changing", series, p=p, way=way, drift=drift)
    return series, story, data, track, work


def _view(draw: Callable[[Series, Regression, Track], None]) -> None:
    controls, picture = controls_and_picture()
    with picture, showing_refusals():
        with controls:
            series, story, data, track, work = _controls()
        if track.is_empty:
            raise RiffleError("No window holds enough unbroken values; widen it.")
        draw(series, data, track)
        aside(story)
        offer(work)


def _tracks(series: Series, data: Regression, track: Track) -> None:
    show(charts.tracks(series, data, track))
    reading(constancy(data).reading(series.axis))


def _path(series: Series, data: Regression, track: Track) -> None:
    if data.constant.size != 2:
        raise RiffleError("The triangle is for two coefficients; set p to 2.")
    show(charts.path(track))
    reading(path_reading(track, series.axis))


def _residuals(series: Series, data: Regression, track: Track) -> None:
    drawn, tests = [], []
    for title, coefficients in (("One fixed model", data.constant), ("Changing coefficients", track.values)):
        residuals = data.left_by(coefficients)
        sample = correlogram(residuals, default_lags(series.n))
        limits = white_band(sample)
        drawn.append(
            by_lag(f"{title}: residual ACF", sample.acf, series.axis, [limits], colour=RESIDUALS, reach=0.5)
        )
        tests.append(probability(portmanteau(ljung_box_terms(sample.acf, residuals), data.constant.size).p))
    side_by_side(drawn)
    reading(
        f"Ljung-Box gives {tests[0]} for the fixed model and {tests[1]} for the changing one. If a "
        "pattern is left in both, add a term. "
        "A fixed model can pass this check and still be wrong at both ends of the series."
    )


coefficients = partial(_view, _tracks)
path = partial(_view, _path)
residuals = partial(_view, _residuals)
