"""The Process lab's controls, and its views of one process."""

import streamlit as st

from core.arma.correlograms import correlogram
from core.arma.process import Arma
from core.estimation.cautions import roots
from core.estimation.equations import process_equation, sign_note
from core.identification.spectrum import sample_spectrum
from core.learning.lab import LONGEST, MOST_TERMS, PRESETS, SHORTEST, Run
from core.words import symbol
from core.work.analysis import Analysis
from pages.estimation import charts as estimation
from pages.frame import state
from pages.frame.charts.correlograms import pair
from pages.frame.controls import Bound, as_named, button, select, setting, slider
from pages.frame.display import aside, controls_and_picture, formula, reading, show, side_by_side
from pages.frame.internals import Container
from pages.frame.layout import go
from pages.identification import charts as identification

LAGS = 16


def seed() -> int:
    """With the button that changes it."""
    kept = setting("seed", 1)
    button("Draw new shocks", lambda: kept.set(abs(kept.value) + 1), icon=":material/refresh:")
    return abs(kept.value)


def _order(side: str) -> Bound[int]:
    return setting(f"{side}-terms", int(side == "ar"))


def _coefficient(term: str) -> Bound[float]:
    return setting(term, 0.7 if term in ("ar1", "ma1") else 0.0)


def _preset(name: str) -> None:
    if name not in PRESETS:
        return
    for side in ("ar", "ma"):
        _order(side).set(len(weights := getattr(PRESETS[name], side)))
        for lag, weight in enumerate(weights, start=1):
            _coefficient(f"{side}{lag}").set(weight)


def _side(side: str, label: str) -> list[float]:
    order = slider(label, _order(side), 0, MOST_TERMS, term=side.upper())
    return [
        slider(symbol(f"{side}{lag}"), _coefficient(f"{side}{lag}"), -2.0, 2.0, 0.05)
        for lag in range(1, order + 1)
    ]


def _controls() -> tuple[Run, Container]:
    controls, picture = controls_and_picture()
    with controls:
        top, (left, right) = st.container(), st.columns(2)
        with left:
            ar = _side("ar", "AR terms")
        with right:
            process = Arma(ar, _side("ma", "MA terms"))
        with top:
            current = next((name for name, preset in PRESETS.items() if preset == process), "Your own")
            select(
                "A process from Richards (1979)",
                Bound("preset", current, _preset),
                as_named(*PRESETS, "Your own"),
            )
        run = Run(process, slider("Values, N", setting("n", 100), SHORTEST, LONGEST, 10), seed())
        if st.button("Take it through the five stages", type="primary"):
            state.open_data(run.key, Analysis(run.key))
            go("observation")
    with picture:
        formula(process_equation(process), "where e is a random shock")
        aside(sign_note(process))
    return run, picture


def realisation() -> None:
    run, picture = _controls()
    with picture:
        show(identification.realisation(run.values, 150 if run.process.is_stationary else 330))
        if run.process.is_stationary:
            sample = correlogram(run.values, LAGS)
            side_by_side(pair(sample, None, ("Theory", run.process), titles=("ACF", "PACF"), height=240))
        reading(run.reading)


def unit_roots() -> None:
    run, picture = _controls()
    with picture:
        show(estimation.unit_circle(found := roots(run.process)))
        reading(found.reading)


def spectrum() -> None:
    run, picture = _controls()
    with picture:
        found = sample_spectrum(run.values)
        show(
            identification.spectrum(
                found, None, ("Theory", run.process) if run.process.is_stationary else None
            )
        )
        reading(
            "The spectrum shares out the variance among slow waves (left) and fast ones (right).",
            "Dots and the solid line come from this one realisation, "
            "so any peak that the dashed theory lacks is chance.",
        )


def weights() -> None:
    run, picture = _controls()
    with picture:
        show(estimation.weight_bars(run.process.psi(LAGS), "ψ: what is left of a shock", 330))
        reading(
            "Each bar is what remains of a shock of 1 after that many steps. "
            "With only MA terms it stops; with any AR term it fades, or grows."
        )
