"""Advice names controls that are on the page."""

import pytest

from tests.pages.driver import control, opened, ran, text


def test_advised_drift_can_be_switched_on_where_it_is_advised():
    app = opened("description?data=wheat&boxcox=0&order=0,1,0")
    assert "Set “Drift” to on" in text(app)
    control(app, "Drift").set_value(True)
    assert "Set “Drift”" not in text(ran(app))


@pytest.mark.parametrize("model", ["order=1,1,0&seasonal=0,1,0,12", "order=0,1,1&seasonal=0,1,1,12"])
def test_a_correlogram_with_a_seasonal_spike_is_not_simply_said_to_stop(model):
    said = text(opened(f"identification?data=airline&boxcox=0&{model}"))
    assert "Leaving the season aside, the ACF and the PACF are both outside" in said
