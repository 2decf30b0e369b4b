"""Forecasts from the current model."""

from pages.tabs import forecast
from pages.widgets import state
from pages.widgets.frame import page, tabs

with page("forecast"):
    tabs({"Fan chart": forecast.fan, "Test it": forecast.trial, "Table": forecast.values}, state.study())
