"""Many records as likely as the observed one, and the reservoir that they call for."""

from pages.tabs import synthesis
from pages.widgets import state
from pages.widgets.frame import page, tabs

with page("synthetic"):
    tabs(
        {
            "Traces": synthesis.siblings,
            "What is kept": synthesis.statistics,
            "Dry spells": synthesis.spells,
            "Reservoir": synthesis.storage,
            "Skewness": synthesis.skewness,
            "Correlograms by season": synthesis.by_season,
            "Residuals": synthesis.residuals,
        },
        state.study(),
    )
