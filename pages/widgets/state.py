"""The session: one analysis, the view settings of each page, and the address that mirrors both."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

import streamlit as st

from core.errors import RiffleError
from core.files.catalogue import Dataset
from core.words import listing
from core.work.analysis import Analysis
from core.work.fields import FIELDS
from core.work.links import from_query, to_query, without
from core.work.study import Study

from . import library
from .memory import Memory, per_run

EVERYWHERE = ("present", "readings", "walk")  # settings that hold on every page
MOST_SET_ASIDE = 20


@dataclass
class Session:
    """`settings` holds text by page and name.

    `set_aside` keeps the work on other data, for a return to it.
    """

    analysis: Analysis = field(default_factory=Analysis)
    memo: Memory = field(default_factory=Memory)
    page: str = ""
    settings: dict[str, dict[str, str]] = field(default_factory=dict)
    set_aside: dict[str, Analysis] = field(default_factory=dict)
    address: dict[str, str] = field(default_factory=dict)
    touched: bool = False
    refusal: str = ""
    sent_back: str = ""
    author: str = ""
    charts: int = 0  # drawn so far in this run

    def settings_for(self, name: str) -> dict[str, str]:
        return self.settings.setdefault("" if name in EVERYWHERE else self.page, {})


@per_run
def session() -> Session:
    if "session" not in st.session_state:
        st.session_state.session = Session()
    return st.session_state.session


def dataset(analysis: Analysis | None = None) -> Dataset:
    now = session()
    analysis = analysis or now.analysis
    return library.dataset(analysis.data, analysis.reading, now.memo)


def study(analysis: Analysis | None = None) -> Study:
    now = session()
    return Study(dataset(analysis).series, analysis or now.analysis, now.memo)


def change(edit: Callable[[Analysis], Analysis]) -> None:
    """Apply an edit, unless it breaks what was working. Then say why, and keep the last good state."""
    now = session()
    now.touched, old = True, now.analysis
    try:
        new = edit(old)
    except RiffleError as error:
        now.refusal = str(error)
        return
    terms_changed = new.model.but(d=0, D=0) != old.model.but(d=0, D=0)
    result = "fit" if terms_changed else "stationary"
    if (
        (new.data, new.reading) == (old.data, old.reading)
        and (fault := _fault(new, result))
        and not _fault(old, result)
    ):
        now.refusal = fault
    else:
        now.analysis = new


def _fault(analysis: Analysis, result: str) -> str:
    try:
        getattr(study(analysis), result)
    except RiffleError as error:
        return str(error)
    return ""


def open_data(key: str, analysis: Analysis | None = None) -> None:
    """Turn to other data: with the given analysis, or else where the work on them left off."""
    now = session()
    now.set_aside[now.analysis.data] = now.analysis
    now.analysis, now.touched, now.sent_back = analysis or now.set_aside.pop(key, Analysis(key)), True, ""
    for page in now.settings.keys() - {now.page}:
        now.settings[page].pop("tab", None)
    now.set_aside = dict(list(now.set_aside.items())[-MOST_SET_ASIDE:])


def read_address(page: str) -> None:
    """Follow a link, a reload or the Back button. A control that has just moved outranks the address."""
    now, query = session(), st.query_params.to_dict()
    fresh, touched = not now.address, now.touched
    now.page, now.touched, now.charts = page, False, 0
    if query == now.address or not query or (not fresh and (touched or "data" not in query)):
        return
    analysis, damaged = from_query(query)
    if not fresh and analysis.data == now.analysis.data:
        analysis = replace(analysis, tried=now.analysis.tried, notes=now.analysis.notes)
    now.settings[page] = {}
    for name in list(query.keys() - {*FIELDS, "data", "tried", "notes"})[:50]:
        now.settings_for(name)[name] = query[name]
    open_data(analysis.data, _usable(analysis, damaged))
    now.touched = False
    if damaged:
        now.refusal = (
            f"Part of this link could not be used ({listing(damaged)}), so that is at its default; "
            "the rest was kept."
        )


def _usable(analysis: Analysis, damaged: list[str]) -> Analysis:
    """Drop the choices that these data cannot bear. If the data are missing, keep all for when they come."""
    if _fault(without(analysis, "sampling", "preparation", "model"), "stationary"):
        return analysis
    for part, result in (("sampling", "series"), ("preparation", "prepared"), ("model", "stationary")):
        if _fault(analysis, result):
            analysis = without(analysis, part)
            damaged.append(f"the {part}")
    return analysis


def write_address() -> None:
    now = session()
    now.address = now.memo(to_query, now.analysis) | now.settings.get("", {}) | now.settings.get(now.page, {})
    if st.query_params.to_dict() != now.address:
        st.query_params.from_dict(now.address)
