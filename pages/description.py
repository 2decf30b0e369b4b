"""Stage 2: describe the series, and prepare it until it is stationary."""

from pages.tabs import description, preparing, working
from pages.widgets import state
from pages.widgets.frame import page, tabs

with page("description"):
    study = state.study()
    tabs(
        {
            "Prepare": preparing.prepare,
            "Distribution": description.distribution,
            **({"Seasons": description.seasons} if study.series.period else {}),
            "Smoothing": description.smoothing,
            "Parts": description.parts,
            "Steadiness": description.steadiness,
            "Working": working.working,
        },
        study,
    )
