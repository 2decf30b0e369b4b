"""Every example on every page and tab, with each slider at both ends."""

import json

import plotly.graph_objects as go
import pytest

from pages.tabs.experiments import EXPERIMENTS
from pages.widgets.frame import slug
from pages.widgets.library import examples
from pages.widgets.sitemap import PLACES
from tests.pages.driver import figures, followed, opened, ran

FOR_ANY_DATA = (
    "observation",
    "description",
    "identification",
    "estimation",
    "checking",
    "forecast",
    "synthetic",
    "hand-in",
)
CHECKED = set()


def check_figures(app):
    """The pages skip plotly's own validation, so each kind of figure meets it here."""
    for figure in figures(app):
        assert figure["data"]
        kind = json.dumps([sorted(figure["layout"]), [sorted(trace) for trace in figure["data"]]])
        if kind not in CHECKED:
            go.Figure(figure)
            CHECKED.add(kind)


def each_tab(address):
    app = opened(address)
    for label in [tab.label for tab in app.tabs] or [""]:
        yield followed(app, f"{address}&tab={slug(label)}")


def push_sliders(app):
    for label in [slider.label for slider in app.slider]:
        for end in ("max", "min", "first"):
            for slider in [slider for slider in app.slider if slider.label == label][:1]:
                if end == "max":
                    first = slider.value
                value = first if end == "first" else type(slider.value)(getattr(slider, end))
                if value != slider.value:
                    slider.set_value(value)
                    check_figures(ran(app))


@pytest.mark.parametrize("page", FOR_ANY_DATA)
@pytest.mark.parametrize("data", examples())
def test_sliders_at_both_ends(data, page):
    for app in each_tab(f"{page}?data={data}"):
        assert app.title
        check_figures(app)
        push_sliders(app)


def try_options(app):
    for label in [one.label for one in app.main.toggle]:
        for _ in range(2):
            for one in [one for one in app.main.toggle if one.label == label]:
                one.set_value(not one.value)
                check_figures(ran(app))
    for label in [one.label for one in [*app.main.radio, *app.main.selectbox] if one.label != "Data"]:
        for index in range(8):
            for one in [one for one in [*app.main.radio, *app.main.selectbox] if one.label == label]:
                if index < len(options := list(one.format_func.__self__)):
                    one.set_value(options[index])
                    check_figures(ran(app))


@pytest.mark.parametrize("page", FOR_ANY_DATA)
def test_every_option_on_a_seasonal_model(page):
    for app in each_tab(f"{page}?data=airline&boxcox=0&order=1,1,1&seasonal=0,1,1,12"):
        assert app.title
        try_options(app)


@pytest.mark.parametrize("page", [page for page in PLACES if page not in FOR_ANY_DATA])
def test_the_pages_that_bring_their_own_data(page):
    for app in each_tab(f"{page}?data=fowey-bed"):
        assert app.title
        push_sliders(app)
        try_options(app)


@pytest.mark.parametrize("name", EXPERIMENTS)
def test_each_experiment(name):
    app = opened(f"lab?data=nile&tab=experiments&experiment={name}")
    push_sliders(app)
    assert figures(app)
    assert app.info
