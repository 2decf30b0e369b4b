"""The switches beside every page, and the look that they choose."""

from pathlib import Path

import streamlit as st

from .controls import setting, switch
from .display import presenting, readings_setting

STYLE = (Path(__file__).parent / "style.css").read_text(encoding="utf-8")
STYLE += "".join(f'[class*="st-key-chart-{height}-"]{{--height:{height}}}' for height in range(130, 470, 10))
LARGER = (
    "html { font-size: 19px !important; --pixel: max(1.12px, 0.145vh); "
    "} [data-testid=stSidebarContent] { zoom: 0.79; }"
)


def style() -> None:
    st.html(f"<style>{STYLE}{LARGER if presenting() else ''}</style>")


def sidebar() -> None:
    with st.sidebar:
        switch("Show readings", readings_setting(), "Reading")
        switch("Presentation", setting("present", False), "Presentation")
