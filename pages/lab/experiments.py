"""Short experiments: one picture and one question each."""

from collections.abc import Callable
from typing import NamedTuple

import streamlit as st

from core.arma.process import Arma
from core.learning import experiments
from pages.frame.charts.correlograms import ACF, by_lag, white_band
from pages.frame.charts.parts import Chart
from pages.frame.controls import select, setting, slider
from pages.frame.display import controls_and_picture, plain, reading, side_by_side

from . import charts
from .process import seed

Result = tuple[list[Chart], str]
SHOCKS = {
    "one-lone-shock": "One lone shock",
    "richards-table-1-row-a": "Richards' Table 1, row a",
    "richards-table-1-row-c": "Richards' Table 1, row c",
}


def _filters() -> Result:
    name = select("Shocks", setting("shocks", ""), SHOCKS, "Shock")
    _, usual, shocks = experiments.SHOCKS[name]
    weight = slider("Coefficient", setting(f"weight-{abs(usual)}", usual), -1.0, 1.0, 0.05)
    found = experiments.filtered(name, weight, slider("Step", setting("step", 3), 1, len(shocks)))
    return charts.filters(found, len(shocks)), found.reading


def _straying() -> Result:
    process = Arma([slider("φ₁ of an AR(1)", setting("phi", 0.7), -0.95, 0.95, 0.05, "AR")])
    found = experiments.straying(process, slider("Values, N", setting("size", 50), 20, 1000, 10), seed())
    return [charts.straying(found)], found.reading


def _spikes() -> Result:
    sample, text = experiments.false_spikes(
        slider("Lags shown", setting("shown", 40), 20, 100, 20, "Lag"), seed()
    )
    limits = white_band(sample)
    return [by_lag(ACF, sample.acf, None, [limits], reach=0.15)], text


def _walk() -> Result:
    found = experiments.random_walk(
        slider("Differences", setting("differences", 0), 0, 3, term="Differencing"), seed()
    )
    limits = white_band(found.sample)
    return [charts.walk(found), by_lag(ACF, found.sample.acf, None, [limits])], found.reading


def _twins() -> Result:
    *pair, text = experiments.twins(slider("θ₁", setting("theta", 0.5), 0.1, 0.95, 0.05, "Invertible"))
    return [
        by_lag(f"ACF with θ₁ = {one.ma[0]:.2f}", None, None, [], ("ACF", one.acf(6))) for one in pair
    ], text


def _coarser() -> Result:
    every = slider("Keep one value in", setting("keep", 1), 1, 12, term="Sampling interval")
    acf, text = experiments.coarser(every)
    return [charts.coarser(acf, every)], text


class Experiment(NamedTuple):
    label: str
    question: str
    run: Callable[[], Result]


EXPERIMENTS = {
    "shocks-through-a-filter": Experiment(
        "Shocks through a filter", "How long do AR and MA remember a shock?", _filters
    ),
    "how-far-samples-stray": Experiment(
        "How far samples stray", "How many values does it take to see the true ACF?", _straying
    ),
    "false-spikes": Experiment("False spikes", "How often does pure noise go outside the limits?", _spikes),
    "a-random-walk": Experiment(
        "A random walk",
        "Each value is the last plus a shock. Is the trend real, and how often should you difference?",
        _walk,
    ),
    "twin-ma-models": Experiment("Twin MA models", "Can two different models have the same ACF?", _twins),
    "a-coarser-interval": Experiment(
        "A coarser interval", "What becomes of an AR(2) wave when you measure less often?", _coarser
    ),
}


def experiment() -> None:
    controls, picture = controls_and_picture()
    with controls:
        labels = {name: one.label for name, one in EXPERIMENTS.items()}
        chosen = EXPERIMENTS[select("Experiment", setting("experiment", ""), labels)]
        drawn, answer = chosen.run()
    with picture:
        st.markdown(f"**{plain(chosen.question)}**")
        side_by_side(drawn)
        reading(answer)
