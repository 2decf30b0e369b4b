"""Forecasts from the current model."""

from operator import attrgetter

from core.learning.working import forecasting
from pages.forecast import forecasts
from pages.frame import state
from pages.frame.layout import Tab, page, tabs
from pages.frame.working import Piece, Place, working_tab

WORKING = {
    "a-forecast": Piece(
        "A forecast", forecasting.forecast, Place("at-steps", "Steps ahead", attrgetter("usual_lead"), 1)
    ),
    "its-limits": Piece(
        "Its limits", forecasting.limits, Place("at-steps", "Steps ahead", attrgetter("usual_lead"))
    ),
}

with page("forecast"):
    tabs(
        [
            Tab("fan-chart", "Fan chart", forecasts.fan),
            Tab("test-it", "Test it", forecasts.trial),
            Tab("table", "Table", forecasts.values),
            working_tab(WORKING),
        ],
        state.study(),
    )
