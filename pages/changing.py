"""AR coefficients that drift along the series."""

from pages.tabs.changing import VIEWS
from pages.widgets.frame import page, tabs

with page("changing", uses_analysis=False):
    tabs(dict(VIEWS))
