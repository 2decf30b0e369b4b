"""The exercise in the making. Each series has its own draft, kept in the browser and not in the address."""

from dataclasses import replace
from typing import Any

import streamlit as st

from core.teaching.exercise import Exercise
from core.teaching.setting import Draft, exercise_from, first_draft
from core.words import listing
from core.work.analysis import LONGEST_NOTE
from core.work.saved import LONGEST_NAME
from core.work.study import steps_taken
from pages.frame import state
from pages.frame.charts.parts import series_chart
from pages.frame.controls import Bound, bind, switch, uploader
from pages.frame.display import aside, show
from pages.frame.layout import showing_refusals, to_tab
from pages.frame.passages import passages
from pages.frame.session import session, update
from pages.observation.guesses import answer_any_question, warn_of_doubts
from pages.observation.record import data_chooser
from pages.observation.taking import take


def draft() -> Draft:
    return session().drafts.get(session().analysis.data) or first_draft(state.dataset())


def drafted(name: str) -> Bound[Any]:
    def keep(value: Any) -> None:
        update(drafts={**session().drafts, session().analysis.data: replace(draft(), **{name: value})})

    return Bound(name, getattr(draft(), name), keep)


def exercise() -> Exercise:
    return exercise_from(draft(), state.dataset(), state.study())


def set_exercise() -> None:
    data, words = st.columns(2, gap="large")
    with data:
        data_chooser()
        uploader("Or a file of your own", "exercise", take)
        if answer_any_question():
            return
        warn_of_doubts(state.dataset().reading)
        show(series_chart(state.study().series, height=220))
        st.caption(passages("instructors/text")["choices"])
    with words, showing_refusals():
        title, story, questions = map(drafted, ("title", "story", "questions"))
        st.text_input("Title", max_chars=LONGEST_NAME, **bind(title, title.value[:LONGEST_NAME]))
        st.text_area(
            "Story: what the data are", height=110, max_chars=LONGEST_NOTE, **bind(story, story.value)
        )
        st.text_area(
            "Questions, one on each line", height=130, max_chars=6000, **bind(questions, questions.value)
        )
        if switch("Hide the readings and the advice", drafted("hides_readings")):
            st.caption(passages("instructors/text")["courtesy"])
        if switch("Start from my choices on the five stages", drafted("keeps_choices")):
            start = exercise().start
            aside(f"Students begin with {listing([*steps_taken(start.attempt), start.model.name])}.")
        to_tab("Next: a series each", "versions")
