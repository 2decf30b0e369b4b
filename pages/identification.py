"""Stage 3: match the correlograms to a process."""

from pages.tabs import identification, regions, tools, working
from pages.widgets import state
from pages.widgets.frame import page, tabs

with page("identification"):
    tabs(
        {
            "Correlograms": identification.correlograms,
            "Key": identification.key,
            "Lag plots": identification.lag_plots,
            "Triangle": regions.triangle,
            "Suggestions": identification.suggestions,
            "More tools": tools.tools,
            "Working": working.working,
        },
        state.study(),
    )
