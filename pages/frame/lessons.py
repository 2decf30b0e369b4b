"""The lesson at the foot of a page, and the guided first walk."""

import streamlit as st

from core.work.analysis import FIRST_EXAMPLE, STAGES, Analysis

from .controls import button, fold, setting
from .passages import passages, prose
from .session import session
from .sitemap import folder


def lesson(address: str) -> None:
    parts = prose(f"{folder(address)}/lesson")
    if not parts:
        return
    if (folded := fold("Lesson: the idea, and what to look for", "lesson", icon=":material/school:")).open:
        text, _, answer = parts.partition("**Answer.**")
        folded.markdown(text)
        if answer:
            folded.expander("Show the answer", type="compact").markdown(answer)


def walk(address: str) -> None:
    walking, analysis = setting("walk", False), session().analysis
    if not walking.value or address not in STAGES or analysis.data != FIRST_EXAMPLE:
        return
    step = _step(address, analysis)
    with st.container(horizontal=True, vertical_alignment="center", key="walk", wrap=False):
        st.markdown(passages("start/walk")[step], width="stretch")
        button(
            "Finish the walk" if step == "checking" else "Leave the walk",
            lambda: walking.set(False),
            type="tertiary",
        )


def _step(stage: str, analysis: Analysis) -> str:
    if stage == "observation":
        return stage
    if not analysis.preparation.trend:
        return "description, raw" if stage == "description" else "raw"
    if stage == "description" or analysis.model.order == (2, 0, 0):
        return stage
    if stage == "identification" and (analysis.is_checked or analysis.model.order != (1, 0, 0)):
        return "identification, again"
    return f"{stage}, first" if analysis.model.order == (1, 0, 0) else "again"
