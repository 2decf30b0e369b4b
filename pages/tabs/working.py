"""The Working tab of each stage: one number at a time, from this series' own values."""

from collections.abc import Callable
from dataclasses import dataclass
from operator import attrgetter

import streamlit as st

from core.learning.printed import COMPARISONS
from core.learning.working import checking, description, estimation, forecasting, identification
from core.learning.working.layout import Working
from core.work.study import Study
from pages.tabulation.grid import Grid
from pages.widgets import library, state
from pages.widgets.controls import named, pick, setting, slider
from pages.widgets.display import aside, controls_and_picture, plain, table

PRINTED = "Richards' printed values"


@dataclass(frozen=True)
class Piece:
    """`work` takes the study, and then the value of the slider called `label`, if there is one."""

    work: Callable[..., Working]
    label: str = ""
    most: Callable[[Study], int] = attrgetter("lags")
    first: int = 2


def _steps(study: Study) -> int:
    return min(study.stationary.values.size, 1000)


PIECES = {
    "observation": {"The mean": Piece(description.mean)},
    "description": {
        "The variance": Piece(description.variance),
        "One prepared value": Piece(description.prepared_value, "Step", _steps),
    },
    "identification": {
        "An autocorrelation": Piece(identification.autocorrelation, "Lag", first=1),
        "Its Bartlett limit": Piece(identification.bartlett_limit, "Lag"),
        "The PACF, by Durbin's recursion": Piece(identification.partial_autocorrelation, "Lag"),
    },
    "estimation": {
        "Residuals and their squares": Piece(estimation.residuals, "Step", _steps, 3),
        "AR by moments (Yule-Walker)": Piece(
            estimation.yule_walker, "Order", lambda _: estimation.MOST_EQUATIONS
        ),
        "MA(1) by moments": Piece(estimation.ma_quadratic),
    },
    "checking": {
        "Q, for many lags together": Piece(checking.portmanteau),
        "F, for one more AR term": Piece(
            checking.f_ratio, "Order", lambda study: min(study.stationary.n // 3, 12)
        ),
    },
    "forecast": {
        "A forecast": Piece(forecasting.forecast, "Steps ahead", attrgetter("usual_lead"), 1),
        "Its limits": Piece(forecasting.limits, "Steps ahead", attrgetter("usual_lead")),
    },
}


def working(study: Study | None = None) -> None:
    study, stage = study or state.study(), state.session().page
    pieces, printed = PIECES[stage], _printed(study, stage)
    controls, picture = controls_and_picture()
    with controls:
        names = named(*pieces, *[PRINTED] * bool(printed.rows))
        if len(names) > 1:
            name = pick("Work out", setting("piece", ""), names)
        else:
            name = next(iter(names))
            st.markdown(f"**{name}**")
        if name != PRINTED and (piece := pieces[name]).label:
            at = [
                slider(
                    piece.label, setting(f"at-{piece.label[:5].lower()}", piece.first), 1, piece.most(study)
                )
            ]
        else:
            at = []
    with picture:
        if name == PRINTED:
            table(printed)
            aside(
                "Computed from the whole series, prepared and fitted as in Richards (1979), "
                "whatever you have chosen."
            )
        else:
            _set_out(pieces[name].work(study, *at))
            aside("The sums keep more figures than are shown, so your calculator's last digits may differ.")


def _set_out(found: Working) -> None:
    lines, beside = st.columns([1.1, 1], gap="medium") if found.table else (st.container(), st.container())
    # Inline mathematics wraps where a displayed line would be cut off.
    lines.markdown(
        "\n".join(f"1. {plain(text)}\n\n   $\\displaystyle {line}$\n" for text, line in found.steps)
    )
    if found.table:
        with beside:
            table(Grid(found.table[0], found.table[1:]))


def _printed(study: Study, stage: str) -> Grid:
    analysis = study.analysis
    his = analysis.data in COMPARISONS and analysis.reading == type(analysis.reading)()
    rows = (
        study.memo(COMPARISONS[analysis.data], study.record)
        if his and analysis.data not in library.course()[0]
        else []
    )
    cells = [[row.quantity, row.computed, row.printed, row.why] for row in rows if row.stage == stage]
    return Grid(["Quantity", "Computed", "Printed", "Why"], cells)
