"""The report, the saved analysis, and the numbers to take elsewhere."""

from functools import partial

import streamlit as st

from core.keeping.saved import save
from core.words import listing
from pages.exports import scripts, sheets
from pages.exports.report import report
from pages.tabs.own_file import uploader
from pages.text.glossary import passages
from pages.widgets import state
from pages.widgets.display import aside, download
from pages.widgets.frame import net, page

with page("hand-in"):
    text = passages("pages")
    reporting, keeping, elsewhere = st.columns(3, border=True)
    with reporting, net():
        st.markdown(text["report"])
        dataset, study = state.dataset(), state.study()
        download("Report", "report.html", partial(report, dataset, study), "text/html", type="primary")
        blank = study.analysis.unnoted
        aside(
            f"You have no notes yet on {listing(blank)}; the box is at the foot of each stage."
            if blank
            else ""
        )
    with keeping:
        st.markdown(text["save"])
        with net():
            saved = partial(save, state.dataset(), state.session().analysis)
            download("Save the analysis", "analysis.json", saved, "application/json")
        uploader("Open a saved analysis")
    with elsewhere, net():
        st.markdown(text["elsewhere"])
        dataset, study = state.dataset(), state.study()
        if study.stationary:
            download("Prepared series", "prepared.csv", partial(sheets.prepared, study))
            download("Correlograms", "correlograms.csv", partial(sheets.correlograms, study))
        if study.check:
            download("Residuals", "residuals.csv", partial(sheets.residuals, study))
            for label, name, write in scripts.LANGUAGES:
                download(label, name, partial(write, dataset.title, study), "text/plain")
