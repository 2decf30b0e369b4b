"""Uploading or pasting data, and overruling the reader's guesses."""

from contextlib import suppress
from dataclasses import replace

import streamlit as st

from core.errors import RiffleError
from core.files.catalogue import Dataset
from core.files.reader.options import ANSWERS, Question
from core.files.reader.reading import Reading
from core.observation.sampling import Sampling
from core.words import quoted
from core.work.analysis import Analysis
from core.work.saved import is_saved, open_saved
from pages.frame import state
from pages.frame.charts.parts import series_chart
from pages.frame.controls import Bound, as_named, bind, button, fold, select, uploader
from pages.frame.display import aside, caution, plain, show
from pages.frame.library import SAVED, UPLOAD, read_upload
from pages.frame.passages import passages
from pages.frame.session import Upload, keep_upload, session, update

GUESSES = {
    "delimiter": "Between columns",
    "decimal": "Decimal mark",
    "dates": "Dates",
    "header": "Names",
    "layout": "Layout",
    "encoding": "Text encoding",
    "repeats": "Repeated dates",
    "uneven": "Uneven spacing",
    "blanks": "Blank rows are",
    "brackets": "Numbers in brackets",
}


def own_file() -> None:
    controls, picture = st.columns([1.3, 3], gap="medium")
    with controls:
        uploader("A text file or a workbook", UPLOAD, take)
        with st.expander("Or paste columns"):
            st.text_area("Copied from a spreadsheet", key="pasted", height=120)
            button("Read these", _take_pasted)
        loaded = session().uploads.get(UPLOAD)
        replacing = (
            f" {quoted(loaded.name)} is loaded; a new file replaces it, so save any work on Hand in first."
            if loaded
            else ""
        )
        aside(f"Your file is held in memory for this browser tab only.{replacing}")
        found = None
        with suppress(RiffleError):
            found = state.dataset().reading
        _choices(found)
    with picture:
        if not answer_any_question():
            dataset = state.dataset()
            if session().analysis.data not in (UPLOAD, SAVED):
                st.markdown(passages("observation/text")["own file"])
            show(series_chart(dataset.series, height=240))
            notes = dataset.reading.notes if dataset.reading else []
            st.markdown(
                f"**How {plain(dataset.title)} was read**\n" + "".join(f"\n- {plain(note)}" for note in notes)
            )


def _take_pasted() -> None:
    take(Upload("Pasted columns", st.session_state.pasted.encode(errors="replace")))


def take(upload: Upload) -> None:
    if is_saved(upload.data):
        try:
            _reopen(*open_saved(upload.data))
        except RiffleError as error:
            update(refusal=str(error))
        return
    before, analysis = session().uploads.get(UPLOAD), session().analysis
    if before and before.data == upload.data:
        state.open_data(UPLOAD)  # the same file again must not cost the work on it
        return
    awaited = analysis.data == UPLOAD and not before  # a link or a reload has left choices waiting for it
    if not awaited:
        analysis = Analysis(UPLOAD)
    try:
        read_upload(upload, analysis.reading)
    except Question:
        pass
    except RiffleError as error:
        if before:  # the work on the last file outranks one that cannot be read
            update(refusal=str(error))
            return
    keep_upload(UPLOAD, upload)
    state.open_data(UPLOAD, analysis)


def _reopen(dataset: Dataset, analysis: Analysis) -> None:
    """If this server has the very same data, use them, so that the address still works as a link."""
    with suppress(RiffleError):
        here = state.dataset(analysis).series
        if (
            analysis.data not in (UPLOAD, SAVED)
            and here.axis == dataset.series.axis
            and here.period == dataset.series.period
            and here.values.tobytes() == dataset.series.values.tobytes()
        ):
            state.open_data(analysis.data, analysis)
            return
    update(saved=dataset)
    state.open_data(SAVED, replace(analysis, data=SAVED))


def _option(name: str) -> Bound[str]:
    def answer(value: str) -> None:
        # A span is counted in rows of the old reading, so it cannot carry over.
        state.change(
            lambda old: replace(
                old, reading=replace(old.reading, **{name: value}), sampling=_spanless(old.sampling)
            )
        )

    return Bound(f"reading.{name}", getattr(session().analysis.reading, name), answer)


def _spanless(sampling: Sampling) -> Sampling:
    return replace(sampling, first=0, last=None, aside=())


def answer_any_question() -> bool:
    """Put the reader's question, if it has one."""
    try:
        state.dataset()
    except Question as question:
        caution(str(question))
        select("Your answer", _option(question.option), {"": "Choose one"} | question.answers)
        return True
    return False


def _choices(found: Reading | None) -> None:
    if found:
        column = _option("column")
        select(
            "Column of values",
            replace(column, value=found.column),
            as_named(*dict.fromkeys([*found.measures, found.column])),
        )
        if len(found.sheets) > 1:
            select("Sheet", _option("sheet"), {"": "The first with data"} | as_named(*found.sheets))
        if found.tables > 1:
            select(
                "Table",
                _option("table"),
                {"": "The first large one"} | as_named(*map(str, range(1, found.tables + 1))),
            )
    if not (folded := fold("Change a guess", "guesses")).open:
        return
    with folded:
        select(
            "Dates or positions",
            _option("time"),
            {"": "Work it out", "none": "None"} | as_named(*found.headers if found else ()),
        )
        codes = _option("missing")
        st.text_input("Codes for a gap", placeholder="Such as -999, or none", **bind(codes, codes.value))
        for name, label in GUESSES.items():
            select(label, _option(name), {"": "Work it out"} | ANSWERS[name])
        button(
            "Forget my changes", lambda: state.change(lambda old: replace(old, reading=Analysis().reading))
        )
