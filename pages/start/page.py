"""The loop as a picture, and the way in."""

import streamlit as st

from core.arma.model import Model
from core.work.analysis import FIRST_EXAMPLE, Analysis
from pages.frame import state
from pages.frame.controls import setting
from pages.frame.layout import go, page
from pages.frame.passages import passages
from pages.start.carrying_on import carry_on
from pages.start.loop import loop

with page("start", uses_analysis=False):
    carry_on()
    st.markdown(passages("start/text")["start"])
    loop()
    with st.container(horizontal=True):
        if st.button("Begin with a river bed: a guided walk", type="primary"):
            state.open_data(
                FIRST_EXAMPLE, Analysis(model=Model(method="css"))
            )  # least squares is what the newcomer knows
            setting("walk", False).set(True)
            go("observation")
        if st.button("Choose other data"):
            go("observation")
    st.caption(passages("start/text")["source"])
