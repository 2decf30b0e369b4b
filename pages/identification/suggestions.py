"""Candidate models, each with a button."""

from functools import partial

import streamlit as st

from core.advice.suggestion import Suggestion, candidates
from core.arma.model import Model
from core.description.preparation import Prepared
from core.work.study import Study
from pages.frame import state
from pages.frame.controls import button
from pages.frame.display import aside, plain


def _candidates(prepared: Prepared, period: float | None, differencing: Model) -> list[Suggestion]:
    return candidates(prepared.values, period, differencing)


def suggestions(study: Study) -> None:
    current = study.analysis.model
    for rank, one in enumerate(
        study.memo(_candidates, study.prepared, study.period, study.differencing), start=1
    ):
        in_use = one.model == current.but(method="ml")
        with st.container(horizontal=True, vertical_alignment="center", border=True):
            st.markdown(f"**{rank}. {plain(one.model.name)}** &ensp; {plain(one.reason)}", width="stretch")
            button(
                "In use" if in_use else "Use this",
                partial(state.use_model, one.model),
                key=f"use|{rank}",
                disabled=in_use,
            )
    aside(
        "BIC scores the fit with a charge for each term; lower is better. "
        "A suggestion still has to pass Checking."
    )
