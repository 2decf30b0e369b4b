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
from pages.charts import changing as charts
from pages.charts.correlograms import by_lag, limits_band
from pages.charts.parts import RESIDUALS
from pages.widgets import sources, state
from pages.widgets.controls import pick, setting, slider
from pages.widgets.display import aside, controls_and_picture, reading, show, side_by_side
from pages.widgets.frame import net

EXAMPLE = "riffles-to-dunes"
WAYS = {
    "smoother": "Kalman smoother (all values)",
    "filter": "Kalman filter (past values)",
    "window": "Moving window",
}


def _regression(series: Series, p: int) -> Regression:
    return regression(series.values, p)


def _view(draw: Callable[[Series, Regression, Track], None]) -> None:
    controls, picture = controls_and_picture()
    memo = state.session().memo
    with picture, net():
        with controls:
            series, story = sources.one_series(EXAMPLE, prepared=True)
            p = slider("AR terms, p", setting("terms", 2), 1, MOST_ORDER, term="AR")
            way, data = (
                pick("Follow them by", setting("follow", "smoother"), WAYS, "Kalman filter"),
                memo(_regression, series, p),
            )
            if way == "window":
                size = series.values.size
                track = moving_window(
                    data,
                    slider(
                        "Window, in steps",
                        setting("model-window", max(size // 6, 20)),
                        4 * p + 4,
                        size // 2 + 4 * p,
                    ),
                )
            else:
                drift = slider(
                    "How far they may drift", setting("wander", 0.7), 0.0, 3.0, 0.05, "Changing parameters"
                )
                track = memo(kalman, data, drift)[way == "smoother"]
        if track.is_empty:
            raise RiffleError("No window holds enough unbroken values; widen it.")
        draw(series, data, track)
        aside(story)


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
        sample = correlogram(data.left_by(coefficients), default_lags(series.n))
        limits = limits_band(sample.white_limit, sample.lags, "Limits ±2/√N")
        drawn.append(
            by_lag(f"{title}: residual ACF", sample.acf, series.axis, [limits], colour=RESIDUALS, reach=0.5)
        )
        tests.append(probability(portmanteau(ljung_box_terms(sample.acf, sample.n), data.constant.size).p))
    side_by_side(drawn)
    reading(
        f"Ljung-Box gives {tests[0]} for the fixed model and {tests[1]} for the changing one. If a "
        "pattern is left in both, add a term. "
        "A fixed model can pass this check and still be wrong at both ends of the series."
    )


VIEWS = {
    "Coefficients": partial(_view, _tracks),
    "Path in the triangle": partial(_view, _path),
    "Residuals": partial(_view, _residuals),
}
