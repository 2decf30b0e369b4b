"""Forecasts from the current model."""

from pages.tabs import forecast, working
from pages.widgets import state
from pages.widgets.frame import page, tabs

with page("forecast"):
    tabs(
        {
            "Fan chart": forecast.fan,
            "Test it": forecast.trial,
            "Table": forecast.values,
            "Working": working.working,
        },
        state.study(),
    )
