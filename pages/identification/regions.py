"""The AR(2) triangle and its kin, to click or slide about in."""

import streamlit as st

from core.estimation.equations import sign_note
from core.identification.regions import FAMILIES, behaviour, models_allowing
from core.words import fixed, listing, symbol
from core.work.study import Study
from pages.frame.charts.correlograms import by_lag
from pages.frame.controls import as_named, select, setting, slider
from pages.frame.display import aside, reading, show, side_by_side

from . import charts

LAGS = 16


def triangle(study: Study) -> None:
    controls, region, results = st.columns([1, 2, 2.1])
    with controls:
        name = select("Process", setting("family", "AR(2)"), as_named(*FAMILIES), "Admissible region")
        family = FAMILIES[name]
        sample = study.on_stationary(family.sample_point)
        start = (0.5, 0.2) if sample is None else sample.round(2).tolist()
        bounds = [
            setting(f"{family.model.p}{term}", at) for term, at in zip(family.model.terms, start, strict=True)
        ]
        point = [
            slider(symbol(term), bound, -reach, reach, 0.01)
            for term, bound, reach in zip(family.model.terms, bounds, (family.reach, 1.2), strict=True)
        ]
        hint = "Click in the picture, or move the sliders."
        aside(f"{hint} This series has no point here." if sample is None else hint)
        aside(sign_note(family.process(*point)))

    def clicked(x: float, y: float) -> None:
        bounds[0].set(round(x, 2))
        bounds[1].set(round(y, 2))

    with region:
        show(charts.explorer(family, point, sample), clicked, "triangle")
    found = behaviour(name, point[0], point[1], LAGS, study.series.axis)
    with results:
        if found.acf is not None and found.pacf is not None:
            side_by_side(
                [
                    by_lag(title, None, None, [], (name, r), height=190)
                    for title, r in (("ACF", found.acf), ("PACF", found.pacf))
                ]
            )
        show(charts.realisation(found.realisation, 370 if found.acf is None else 175))
    reading(found.reading)


def correlation_plane(study: Study) -> None:
    acf = study.correlogram_of(2).acf
    show(charts.correlation_plane(acf))
    allowed = listing(study.on_stationary(models_allowing), last="or") or "none of these three models"
    reading(
        f"Correlations of {fixed(acf[1], 2)} at lag 1 and {fixed(acf[2], 2)} at lag 2 "
        f"could come from {allowed}."
    )
