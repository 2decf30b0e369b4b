"""Many sites, each regressed on its own past and on its neighbours'."""

from pages.tabs import spacetime
from pages.widgets.frame import page, tabs

with page("spacetime", uses_analysis=False):
    tabs(
        {
            "1 Sites": spacetime.sites,
            "2 Correlograms": spacetime.correlograms,
            "3 Estimates": spacetime.estimates,
            "4 Checks": spacetime.checks,
        }
    )
