"""The switches beside every page, and the look that they choose."""

from pathlib import Path

import streamlit as st

from .controls import setting, switch
from .display import presenting, readings_setting

STYLE = (Path(__file__).parent / "style.css").read_text(encoding="utf-8")
LARGER = "html { font-size: 19px !important; }"


def style() -> None:
    st.html(f"<style>{STYLE}{LARGER if presenting() else ''}</style>")


def sidebar() -> None:
    with st.sidebar:
        switch("Show readings", readings_setting(), "Reading")
        switch("Presentation", setting("present", False), "Presentation")
