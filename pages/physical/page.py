"""Two physical systems that give rise to ARMA models."""

from pages.frame.layout import Tab, page, tabs
from pages.physical import systems

with page("physical", uses_analysis=False):
    tabs(
        [
            Tab("a-watershed", "A watershed", systems.watershed),
            Tab("an-oscillator", "An oscillator", systems.oscillator),
        ]
    )
