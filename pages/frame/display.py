"""Putting charts, tables and sentences on the page. All text from core or from a user is escaped here."""

import logging
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

import streamlit as st

from core.errors import RiffleError

from .charts.parts import Chart
from .controls import Bound, fold, setting
from .grid import Grid
from .internals import PrebuiltFigure
from .session import visit
from .state import dataset

PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")
# Links, emoji and arrows are found after escapes are removed, so these are split by an invisible joiner.
LINK_LIKE = re.compile(r":(?=[^\s\d])|:(?=\d+:\D)|www(?=\.)|@|[-<>~](?=[-=>])", re.IGNORECASE)
CONFIG = {"displayModeBar": False, "showTips": False}


def plain(text: str) -> str:
    """Text that Markdown will show as it stands."""
    text = re.sub(r"\bp ([=<>]) ", "p\u00a0\\1\u00a0", text)
    return PUNCTUATION.sub(
        r"\\\g<0>", LINK_LIKE.sub("\\g<0>\u2060", re.sub(r"[^\S\u00a0]+", " ", text).strip())
    )


def presenting() -> bool:
    return setting("present", False).value


def show(chart: Chart, on_click: Callable[[float, float], None] | None = None, name: str = "") -> None:
    figure = chart.figure(1.3 if presenting() else 1.0)
    # The style sheet reads the height from the key, and stretches it on a taller screen.
    height, now = round(figure["layout"].pop("height"), -1), visit()
    now.charts += 1
    key = f"chart-{height}-{now.page}-{name or now.charts}"
    more: dict[str, Any] = {}
    if on_click:

        def clicked() -> None:
            for point in st.session_state[key]["selection"]["points"][:1]:
                on_click(point["x"], point["y"])

        figure["data"] = [
            trace | _UNDIMMED if "markers" in trace.get("mode", "") or trace.get("mode") == "text" else trace
            for trace in figure["data"]
        ]
        more = {"on_select": clicked, "selection_mode": "points"}
    st.plotly_chart(PrebuiltFigure(figure), height="stretch", key=key, config=CONFIG, alt=chart.alt, **more)


_UNDIMMED = {"unselected": {"marker": {"opacity": 1}}}


def side_by_side(charts: list[Chart]) -> None:
    for column, chart in zip(st.columns(len(charts)), charts, strict=True):
        with column:
            show(chart)


def controls_and_picture() -> Any:
    return st.columns([1, 3.3], gap="medium")


def table(grid: Grid) -> None:
    def row(cells: list[str], marked: bool = False) -> str:
        texts = [plain(cell) for cell in cells]
        if marked:
            texts = [f"**{text}**" for text in (f"{texts[0]} ◀", *texts[1:])]
        return f"| {' | '.join(texts)} |"

    rows = [row(cells, k == grid.marked) for k, cells in enumerate(grid.rows)]
    st.markdown("\n".join([row(grid.headers), "|" + "---|" * len(grid.headers), *rows]))


def readings_setting() -> Bound[bool]:
    """Readings start hidden in a presentation, and wherever the catalogue asks for that."""
    hidden = presenting()
    with suppress(RiffleError):
        hidden = hidden or dataset().hide_readings
    return setting("readings", not hidden)


def reading(*sentences: str, name: str = "reading") -> None:
    """What the numbers on screen say. A lecturer can hide it, to ask the class first."""
    if (place := reading_place(name)) is not None:
        place.info(plain(" ".join(filter(None, sentences))))


def reading_place(name: str) -> Any:
    """Where a reading goes, or None while it is hidden."""
    if readings_setting().value:
        return st.container()
    return folded if (folded := fold("Show the reading", name, type="compact")).open else None


def outcome(passed: bool, headline: str, detail: str) -> None:
    box = st.success if passed else st.warning
    box(f"**{plain(headline)}** {plain(detail)}")


def verdict_box(name: str, verdict: str, reasons: str) -> Any:
    """Hidden along with the readings. Returns the place beside it, for the next step."""
    words, step = st.columns([4, 1.1], vertical_alignment="center")
    with words:
        if readings_setting().value or fold("Show the verdict", "verdict", type="compact").open:
            outcome(verdict == "adequate", f"{name} is {verdict}.", reasons)
            return step
    return _nowhere(step)


@contextmanager
def _nowhere(place: Any) -> Iterator[None]:
    """The next step would give the verdict away."""
    with (slot := place.empty()):
        yield
    slot.empty()


def say(text: str) -> None:
    st.markdown(plain(text))


def aside(text: str) -> None:
    """Small print, which a presentation leaves out."""
    if text and not presenting():
        st.caption(plain(text))


def caution(text: str) -> None:
    if text:
        st.warning(plain(text))


def refuse(cause: object) -> None:
    """A request that could not be met. It looks like a caution, but the log tells the two apart."""
    logging.getLogger("riffle").debug("Refused: %s", cause)
    caution(str(cause))


def formula(equation: str, meaning: str = "") -> None:
    st.markdown(f"**{plain(equation)}**" + (f" &emsp; {plain(meaning)}" if meaning else ""))


def download(label: str, name: str, make: Callable[[], str], mime: str = "text/csv", **more: Any) -> None:
    """The file is made only when it is asked for."""
    st.download_button(label, make, name, mime, on_click="ignore", icon=":material/download:", **more)
