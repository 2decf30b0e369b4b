"""Controls that always show the state they are bound to, even after a refusal, a link or a change of page."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from operator import attrgetter
from typing import Any, Generic, TypeVar

import streamlit as st

from core.work.analysis import Analysis
from core.work.fields import FIELDS
from pages.text.glossary import tip

from .state import change, session

T = TypeVar("T")
N = TypeVar("N", int, float)


@dataclass(frozen=True)
class Bound(Generic[T]):
    name: str
    value: T
    set: Callable[[T], None]


def choice(path: str) -> Bound[Any]:
    """A choice in the analysis, such as "preparation.trend"."""
    part, _, name = path.rpartition(".")
    return Bound(path, attrgetter(path)(session().analysis), lambda value: choose(part, **{name: value}))


def choose(part: str, **changes: Any) -> None:
    def edit(analysis: Analysis) -> Analysis:
        if not part:
            return replace(analysis, **changes)
        old = getattr(analysis, part)
        return replace(analysis, **{part: old.but(**changes) if part == "model" else replace(old, **changes)})

    change(edit)


def setting(name: str, default: T) -> Bound[T]:
    """A way of looking at this page. It lives in the address but not in the analysis."""
    assert name not in FIELDS, "the analysis has that name in the address"
    store = session().settings_for(name)

    def keep(value: T) -> None:
        session().touched = True
        store.pop(name, None)
        if value != default:
            store[name] = str(
                int(value)
                if isinstance(value, bool)
                else round(value, 6)
                if isinstance(value, float)
                else value
            )

    return Bound(name, _parsed(store.get(name), default), keep)


def _parsed(text: str | None, default: Any) -> Any:
    if text is None or isinstance(default, str | bool):
        return default if text is None else text if isinstance(default, str) else text == "1"
    try:
        value = type(default)(text[:18])
    except ValueError:
        return default
    return value if math.isfinite(value) else default


def bind(bound: Bound[T], shown: T, *shape: object) -> dict[str, Any]:
    """The key and callback of a widget. Its `shape` is in the key, because a new range makes a new widget."""
    key = "|".join(map(str, (session().page, bound.name, *shape)))
    if key not in st.session_state or st.session_state[key] != shown:
        st.session_state[key] = shown
    return {"key": key, "on_change": lambda: bound.set(st.session_state[key])}


def slider(
    label: str, bound: Bound[N], low: N, high: N, step: N | None = None, term: str = "", **more: Any
) -> N:
    value = min(max(bound.value, low), high)
    if low < high:
        st.slider(label, low, high, step=step, help=tip(term), **bind(bound, value, low, high), **more)
    return value


def select(label: str, bound: Bound[T], options: Mapping[T, str], term: str = "") -> T:
    value = bound.value if bound.value in options else next(iter(options))
    shape = hash(tuple(options.items()))
    st.selectbox(
        label, list(options), format_func=options.__getitem__, help=tip(term), **bind(bound, value, shape)
    )
    return value


def pick(label: str, bound: Bound[T], options: Mapping[T, str], term: str = "", across: bool = False) -> T:
    """For a few fixed options, all in view."""
    value = bound.value if bound.value in options else next(iter(options))
    st.radio(
        label,
        list(options),
        format_func=options.__getitem__,
        help=tip(term),
        horizontal=across,
        **bind(bound, value, len(options)),
    )
    return value


def switch(label: str, bound: Bound[bool], term: str = "") -> bool:
    st.toggle(label, help=tip(term), wrap=True, **bind(bound, bound.value))
    return bound.value


def entry(label: str, bound: Bound[float], term: str = "", **more: Any) -> float:
    st.number_input(label, format="%g", step=1.0, help=tip(term), **bind(bound, float(bound.value)), **more)
    return bound.value


def button(label: str, action: Callable[[], object], **more: Any) -> bool:
    def act() -> None:
        session().touched = True
        action()

    return st.button(label, on_click=act, **more)


def fold(label: str, name: str, **more: Any) -> Any:
    """An expander whose contents run only while its `open` is true."""
    return st.expander(label, key=f"{session().page}|{name}", on_change=_touch, **more)


def _touch() -> None:
    session().touched = True


def named(*options: str) -> dict[str, str]:
    return {option: option for option in options}
