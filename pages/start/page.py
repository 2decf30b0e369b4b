"""Something to drag, the ways in, and the loop as a picture."""

import streamlit as st

from core.description.preparation import Preparation
from core.work.analysis import FIRST_EXAMPLE, Analysis
from core.work.study import Study
from pages.frame import library
from pages.frame.controls import setting, within
from pages.frame.display import show_moving
from pages.frame.layout import go, page
from pages.frame.passages import passages
from pages.frame.session import visit
from pages.frame.walk import begin_walk
from pages.start.carrying_on import carry_on
from pages.start.charts import MOST_MEMORY, two_beds
from pages.start.loop import loop

with page("start", uses_analysis=False):
    carry_on()
    st.markdown(passages("start/text")["start"])
    memory = setting("memory", 0.0)
    bed = Study(
        library.example(FIRST_EXAMPLE).series, Analysis(preparation=Preparation(trend=1)), visit().memo
    )
    show_moving(two_beds(bed, within(memory, 0.0, MOST_MEMORY)), {"ar1": memory}, "beds")
    with st.container(horizontal=True):
        if st.button("New to this? Nine short ideas", type="primary"):
            go("ideas")
        if st.button("Model a river bed: a guided walk"):
            begin_walk()
            go("observation")
        if st.button("Use your own data"):
            go("observation", tab="your-own-file")
        if st.button("Choose an example", type="tertiary"):
            go("observation")
    loop()
    st.caption(passages("start/text")["source"])
