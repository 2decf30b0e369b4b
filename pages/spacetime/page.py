"""Many sites, each regressed on its own past and on its neighbours'."""

from pages.frame.layout import Tab, page, tabs
from pages.spacetime import stages

with page("spacetime", uses_analysis=False):
    tabs(
        [
            Tab("1-sites", "1 Sites", stages.sites),
            Tab("2-correlograms", "2 Correlograms", stages.correlograms),
            Tab("3-estimates", "3 Estimates", stages.estimates),
            Tab("4-checks", "4 Checks", stages.checks),
        ]
    )
