"""The sum of squares, with a point of the student's own to try."""

from dataclasses import replace

import streamlit as st

from core.advice.diagnosis import fit_cautions
from core.arma.model import METHODS
from core.errors import RiffleError
from core.estimation.equations import equation, sign_note
from core.estimation.fitting import by_hand
from core.estimation.surface import Surface, surface
from core.words import symbol
from core.work.study import Study
from pages.frame.charts.parts import RESIDUALS, series_chart
from pages.frame.controls import Bound, select, setting, slider, switch
from pages.frame.display import aside, caution, formula, plain, reading, refuse, say, show

from . import charts
from .fitted import model_controls


def sum_of_squares(study: Study) -> None:
    controls, picture, own = st.columns([1, 2.2, 1.35], gap="medium")
    with controls:
        model_controls(study)
        terms = _axes(study.analysis.model.free_terms)
        solid = len(terms) == 2 and switch("Show in 3-D", setting("solid", False))
    fit, written = study.fit, study.memo(equation, study.fit)
    if terms:
        found = study.memo(surface, study.fit_of(replace(fit.model, method="css")), terms)
        with own:
            bounds, point = _own_point(study, found)

        def clicked(*at: float) -> None:
            for bound, value in zip(bounds, at, strict=False):
                bound.set(round(value, 2))

        with picture:
            if solid:
                show(charts.bowl(found))
            else:
                show(charts.sum_of_squares(found, fit, point), clicked, "surface")
    else:
        with picture:
            say("White noise has no coefficients to choose. Raise p or q to see a sum of squares.")
    method = METHODS[fit.model.method]
    formula(written.about_mean, f"by {method}; {written.meaning}, z is the prepared series and e the shock")
    if terms:
        reading(
            found.reading, "" if fit.model.method == "css" else f"The diamond is the estimate by {method}."
        )
    aside(sign_note(fit.process))
    for text in fit_cautions(study):
        caution(text)
    if terms and not solid:
        steps = "The joined dots are the computer's steps from its first guess down to the minimum."
        aside(f"Paler shading is a smaller sum. {steps}" if len(terms) > 1 else steps)


def _axes(free: list[str]) -> tuple[str, ...]:
    """With more than two coefficients, the picture is a slice through the two that are chosen."""
    if len(free) <= 2:
        return tuple(free)
    left, right = st.columns(2, gap="xsmall")
    with left:
        across = select("Across", setting("across", free[0]), {term: symbol(term) for term in free})
    with right:
        return across, select(
            "Up", setting("up", free[1]), {term: symbol(term) for term in free if term != across}
        )


def _own_point(study: Study, found: Surface) -> tuple[list[Bound[float]], list[float]]:
    model, bounds = found.best.model, []
    point: list[float] = []
    for term, grid in zip(found.terms, found.grids, strict=True):
        bounds.append(setting(f"try-{model.p}-{model.q}-{term}", 0.0))
        ends = round(float(grid[0]), 2), round(float(grid[-1]), 2)
        point.append(
            slider(
                f"Try {symbol(term)}, or click the picture" if not point else f"Try {symbol(term)}",
                bounds[-1],
                *ends,
                0.01,
                "Sum of squares",
            )
        )
    try:
        trial = by_hand(found.best.values, model, found.coefficients_at(point))
    except RiffleError as error:
        refuse(error)
    else:
        show(series_chart(study.residuals_of(trial), RESIDUALS, 170 if len(point) > 1 else 200))
        st.caption(plain(found.verdict_on(trial)))
    return bounds, point
