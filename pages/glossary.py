"""Every term that the app uses. The same entries are the tooltips."""

import streamlit as st

from pages.text.glossary import matching
from pages.widgets.controls import bind, setting
from pages.widgets.display import caution
from pages.widgets.frame import page

with page("glossary", uses_analysis=False):
    sought = setting("find", "")
    st.text_input(
        "Find a term",
        placeholder="Such as lag",
        icon=":material/search:",
        width=400,
        **bind(sought, sought.value),
    )
    entries = [f"**{term}.** {meaning}" for term, meaning in matching(sought.value).items()]
    half = (len(entries) + 1) // 2
    for column, part in zip(st.columns(2, gap="large"), (entries[:half], entries[half:]), strict=True):
        column.markdown("\n\n".join(part))
    caution("" if entries else "No entry has those words; try a shorter word.")
