"""The report, the saved analysis, and the numbers to take elsewhere."""

from functools import partial

import streamlit as st

from core.words import listing
from core.work.saved import save
from pages.exports import scripts, sheets
from pages.exports.report import report
from pages.tabs.own_file import uploader
from pages.text.glossary import passages
from pages.widgets import state
from pages.widgets.controls import Bound, bind
from pages.widgets.display import aside, download
from pages.widgets.frame import net, page

with page("hand-in"):
    text, now = passages("pages"), state.session()
    reporting, keeping, elsewhere = st.columns(3, border=True)
    keeping.markdown(text["save"])
    saving = keeping.container()
    with keeping:
        uploader("Open a saved analysis")
    dataset, study = state.dataset(), state.study()
    with saving:
        download(
            "Save the analysis", "analysis.json", partial(save, dataset, study.analysis), "application/json"
        )
    with reporting:
        st.markdown(text["report"])
        author = Bound("author", now.author, partial(setattr, now, "author"))
        st.text_input("Your name, for the report", max_chars=200, **bind(author, author.value))
        download(
            "Report",
            "report.html",
            partial(report, dataset, study, author=now.author),
            "text/html",
            type="primary",
        )
        if blank := study.analysis.unnoted:
            aside(f"You have no notes yet on {listing(blank)}; the box is at the foot of each stage.")
    with elsewhere, net():
        st.markdown(text["elsewhere"])
        if study.stationary:
            download("Prepared series", "prepared.csv", partial(sheets.prepared, study))
            download("Correlograms", "correlograms.csv", partial(sheets.correlograms, study))
        if study.check:
            download("Residuals", "residuals.csv", partial(sheets.residuals, study))
            for label, name, write in scripts.LANGUAGES:
                download(label, name, partial(write, dataset.title, study), "text/plain")
