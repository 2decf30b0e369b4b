"""The guided first walk, which brings in one new thing at a time."""

import streamlit as st

from core.arma.model import Model
from core.work.analysis import FIRST_EXAMPLE, STAGES, Analysis

from . import state
from .controls import button, setting
from .passages import passages
from .session import session, update_settings, visit
from .terms import explained

BEFORE_THE_MODEL = ("the ACF", "the PACF")


def begin_walk() -> None:
    """By least squares, which is what the newcomer knows."""
    state.open_data(FIRST_EXAMPLE, Analysis(model=Model(method="css")))
    setting("walk", False).set(True)
    update_settings("identification", {"met": None})


def walk() -> None:
    if not (step := walk_step()):
        return
    with st.container(horizontal=True, vertical_alignment="center", key="walk"):
        st.markdown(explained(passages("start/walk")[step]), width="stretch")
        if step in BEFORE_THE_MODEL:
            button("Go on", lambda: setting("met", 0).set(BEFORE_THE_MODEL.index(step) + 1), type="primary")
        button(
            "Finish the walk" if step == "checking" else "Leave the walk",
            lambda: setting("walk", False).set(False),
            type="tertiary",
        )


def walk_step() -> str:
    """The heading of the passage that is due, or nothing for someone who is not on the walk."""
    stage, analysis = visit().page, session().analysis
    if not setting("walk", False).value or stage not in STAGES or analysis.data != FIRST_EXAMPLE:
        return ""
    if stage == "observation":
        return stage
    if not analysis.preparation.trend:
        return "description, raw" if stage == "description" else "raw"
    if stage == "description" or analysis.model.order == (2, 0, 0):
        return stage
    if stage == "identification" and (analysis.is_checked or analysis.model.order != (1, 0, 0)):
        return "identification, again"
    if stage == "identification" and 0 <= (met := setting("met", 0).value) < len(BEFORE_THE_MODEL):
        return BEFORE_THE_MODEL[met]
    return f"{stage}, first" if analysis.model.order == (1, 0, 0) else "again"
