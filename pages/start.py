"""The loop as a picture, and the way in."""

import streamlit as st

from core.arma.model import Model
from core.work.analysis import FIRST_EXAMPLE, Analysis
from pages.text.glossary import passages
from pages.widgets import state
from pages.widgets.controls import setting
from pages.widgets.frame import go, page
from pages.widgets.loop import loop

with page("start", uses_analysis=False):
    st.markdown(passages("pages")["start"])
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
    st.caption(passages("pages")["source"])
