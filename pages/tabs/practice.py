"""The parts of the Practice page. Marks stay in the session, so that no link can give an answer away."""

import secrets
from functools import partial
from typing import Any

import streamlit as st

from core.learning.mysteries import LEVELS, MOST_SEED, STEPS, Mark, Mystery, attempt, key_of, mark
from core.work.analysis import Analysis, Attempt
from core.work.study import steps_taken
from pages.widgets import state
from pages.widgets.controls import Bound, button, fold, select, setting, slider
from pages.widgets.display import aside, plain
from pages.widgets.frame import go
from pages.widgets.orders import order_sliders


def marks() -> dict[str, Mark]:
    return st.session_state.setdefault("marks", {})


def new_mystery(level: int) -> None:
    state.session().settings["practice"] = {}
    setting("level", 1).set(level)
    setting("mystery", 0).set(1 + secrets.randbelow(MOST_SEED))


def chosen() -> tuple[int, int]:
    level = select("Level", Bound("level", setting("level", 1).value, new_mystery), LEVELS)
    if not 1 <= setting("mystery", 0).value <= MOST_SEED:
        new_mystery(level)
    return level, setting("mystery", 0).value


def _private(key: str, name: str, default: Any) -> Bound[Any]:
    answer = st.session_state.setdefault("answer", {})
    if answer.get("key") != key:
        answer.clear()
        answer["key"] = key
    return Bound(name, answer.get(name, default), partial(answer.__setitem__, name))


def answer(level: int, key: str) -> Attempt:
    """Once a mystery has been taken to the five stages, the answer is the model that is in use there."""
    if state.session().analysis.data == key:
        order_sliders()
        given = state.session().analysis.attempt
        aside(f"Preparation, from the five stages: {', '.join(steps_taken(given)) or 'none'}.")
        return given
    step = select("Prepare it", _private(key, "step", "none"), STEPS, "Stationary") if level == 3 else "none"
    p = slider("AR terms, p", _private(key, "p", 0), 0, 3, term="AR")
    return attempt(step, p, slider("MA terms, q", _private(key, "q", 0), 0, 3, term="MA"))


def next_steps(level: int, seed: int, mystery: Mystery, given: Attempt) -> None:
    key = key_of(level, seed)

    def hand_in() -> None:
        marks()[key] = mark(mystery, given)

    if key in marks():
        button("New mystery", partial(new_mystery, level), type="primary")
    else:
        button(f"Check my guess: {plain(given.model.name)}", hand_in, type="primary")
    if st.button("Take it through the five stages"):
        state.open_data(key, None if state.session().analysis.data == key else Analysis(key).restored(given))
        go("observation")
    if marks():
        st.markdown(f"Score: **{sum(one.right for one in marks().values())} of {len(marks())}**")
    # The address bar would also hold any model that was tried in the five stages.
    if (folded := fold("Share this mystery", "share", type="compact")).open:
        folded.code(f"{st.context.url or ''}?level={level}&mystery={seed}", language=None, wrap_lines=True)
