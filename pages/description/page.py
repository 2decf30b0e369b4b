"""Stage 2: describe the series, and prepare it until it is stationary."""

from core.learning.working import description
from pages.description import looking, preparing
from pages.frame import state
from pages.frame.layout import Tab, page, tabs
from pages.frame.working import Piece, at_step, working_tab

WORKING = {
    "the-variance": Piece("The variance", description.variance),
    "one-prepared-value": Piece("One prepared value", description.prepared_value, at_step(2)),
}

with page("description"):
    study = state.study()
    seasons = [Tab("seasons", "Seasons", looking.seasons, "Trend and cycle")] if study.series.period else []
    tabs(
        [
            Tab("prepare", "Prepare", preparing.prepare),
            Tab("is-it-real", "Is the trend real?", looking.is_it_real, "Trend and cycle"),
            *seasons,
            Tab("smoothing", "Smoothing", looking.smoothing, "Trend and cycle"),
            Tab("parts", "Parts", looking.parts, "Trend and cycle"),
            Tab("steadiness", "Steadiness", looking.steadiness),
            Tab("distribution", "Distribution", looking.distribution),
            working_tab(WORKING),
        ],
        study,
    )
