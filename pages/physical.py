"""Two physical systems that give rise to ARMA models."""

from pages.tabs import physical
from pages.widgets.frame import page, tabs

with page("physical", uses_analysis=False):
    tabs({"A watershed": physical.watershed, "An oscillator": physical.oscillator})
