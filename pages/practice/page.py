"""Name the model behind a mystery series."""

import streamlit as st

from core.learning.mysteries import draw, key_of
from pages.frame.charts.correlograms import pair
from pages.frame.charts.parts import series_chart
from pages.frame.display import aside, controls_and_picture, outcome, show, side_by_side
from pages.frame.layout import page
from pages.frame.passages import passages
from pages.frame.session import session
from pages.frame.terms import explained
from pages.practice import guessing

with page("practice", uses_analysis=False):
    controls, picture = controls_and_picture()
    with controls:
        level, seed = guessing.chosen()
        mystery, key = draw(level, seed), key_of(level, seed)
        answer = guessing.answer(level, key)
        guessing.next_steps(level, seed, mystery, answer)
    with picture:
        if marked := session().marks.get(key):
            outcome(marked.right, marked.feedback, mystery.story)
        else:
            st.markdown(explained(passages("practice/text")["practice"]))
        study = mystery.study(mystery.truth if marked else answer)
        if marked and mystery.step != "none":
            aside("The charts now show the series rightly prepared.")
        show(series_chart(study.stationary, height=170))
        theory = ("The truth", mystery.process) if marked else None
        side_by_side(
            pair(study.correlogram_of(24), study.series.axis, theory, titles=("ACF", "PACF"), height=270)
        )
