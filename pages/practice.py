"""Name the model behind a mystery series."""

import streamlit as st

from core.learning.mysteries import draw, key_of
from pages.charts.correlograms import pair
from pages.charts.parts import series_chart
from pages.tabs import practice
from pages.text.glossary import passages
from pages.widgets.display import aside, controls_and_picture, plain, show, side_by_side
from pages.widgets.frame import page

with page("practice", uses_analysis=False):
    controls, picture = controls_and_picture()
    with controls:
        level, seed = practice.chosen()
        mystery, key = draw(level, seed), key_of(level, seed)
        answer = practice.answer(level, key)
        practice.next_steps(level, seed, mystery, answer)
    with picture:
        if marked := practice.marks().get(key):
            (st.success if marked.right else st.warning)(
                f"**{plain(marked.feedback)}** {plain(mystery.story)}"
            )
        else:
            st.markdown(passages("pages")["practice"])
        study = mystery.study(mystery.truth if marked else answer)
        if marked and mystery.step != "none":
            aside("The charts now show the series rightly prepared.")
        show(series_chart(study.stationary, height=170))
        theory = ("The truth", mystery.process) if marked else None
        side_by_side(
            pair(study.correlogram_of(24), study.series.axis, theory, titles=("ACF", "PACF"), height=270)
        )
