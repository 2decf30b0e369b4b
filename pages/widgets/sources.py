"""Choosing data on the pages that stand apart from the five stages. Each role can take its own upload."""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

import streamlit as st

from core.errors import RiffleError
from core.files.catalogue import Dataset, from_bytes
from core.files.reader.options import OPTION_NAMES, Question, ReadOptions
from core.series import Series

from . import library, state
from .controls import Bound, named, select, setting

T = TypeVar("T")
STAGES = "~stages"
ROLES = ("output", "input", "series", "stations")


def restart(bound: Bound[str], *, forget: str = "") -> Bound[str]:
    """The page's models do not carry over to other data, and nor do the settings that start with `forget`."""

    def change(value: str) -> None:
        store = state.session().settings_for(bound.name)
        for name in [name for name in store if name.startswith(("model-", forget or "model-"))]:
            del store[name]
        bound.set(value)

    return replace(bound, set=change)


def source(role: str, usual: str, extra: dict[str, str] | None = None, ask: bool = True) -> str:
    """The key of the data in this role. Without `ask`, no control is drawn."""
    bound = setting(role, usual)
    if not ask:
        return bound.value
    files = {
        f"~{other}": f"Your file: {st.session_state[f'~{other}'][0]}"
        for other in ROLES
        if f"~{other}" in st.session_state
    }
    options = {usual: ""} | (extra or {}) | {f"~{role}": "Upload a file"} | files | library.titles()[0]
    key = select(
        role.capitalize(),
        restart(bound, forget=f"{role}-"),
        {key: title for key, title in options.items() if title},
    )
    if key == f"~{role}":
        upload(key, "A text file or a workbook", lambda: restart(bound, forget=f"{role}-").set(key))
    return key


def upload(key: str, label: str, then: Callable[[], None] = lambda: None) -> None:
    def taken() -> None:
        if (file := st.session_state.get(f"uploader{key}")) is not None:
            first = key not in st.session_state
            st.session_state[key], state.session().touched = (file.name, file.getvalue()), True
            if not first:  # the first may be the file that a link is waiting for
                then()

    st.file_uploader(label, key=f"uploader{key}", on_change=taken)


def uploaded(key: str) -> tuple[str, bytes]:
    if key not in st.session_state:
        raise RiffleError("This needs a file of your own; upload it on the first tab.")
    return st.session_state[key]


def answering(role: str, key: str, read: Callable[[ReadOptions], T], ask: bool = True) -> T:
    """Read with the answers given so far, and put any further question to the user."""
    now = state.session()
    given = {name: value for name in OPTION_NAMES if (value := setting(f"{role}-{name}", "").value)}
    try:
        return read(
            replace(
                now.analysis.reading if key == now.analysis.data == library.UPLOAD else ReadOptions(), **given
            )
        )
    except Question as question:
        if ask:
            select(
                "Your answer", setting(f"{role}-{question.option}", ""), {"": "Choose one"} | question.answers
            )
        raise


def _dataset(key: str, options: ReadOptions) -> Dataset:
    memo = state.session().memo
    if key.removeprefix("~") in ROLES and key.startswith("~"):
        return memo(from_bytes, *uploaded(key), options)
    return library.dataset(key, options, memo)


def column(role: str, key: str, position: int = 0, ask: bool = True) -> Dataset:
    """The chosen column, or else the one at `position` among those that hold values."""
    found = answering(role, key, lambda options: _dataset(key, options), ask)
    if not found.reading or len(measures := found.reading.measures) < 2:
        return found
    bound = setting(f"{role}-column", "")
    if position and not bound.value:
        found = answering(
            role, key, lambda options: _dataset(key, replace(options, column=measures[position]))
        )
    if ask and found.reading:
        select(f"Column of the {role}", restart(replace(bound, value=found.reading.column)), named(*measures))
    return found


def one_series(usual: str, prepared: bool, ask: bool = True) -> tuple[Series, str]:
    """With its story. The series of the five stages is on offer too, before or after its preparation."""
    key = source("series", usual, {STAGES: "Your series from the stages"}, ask)
    if key == STAGES:
        return state.study().stationary if prepared else state.study().series, ""
    found = column("series", key, ask=ask)
    return found.series, found.story
