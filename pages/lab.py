"""No data, only a model: see what it produces."""

from pages.tabs import experiments, lab
from pages.widgets.frame import page, tabs

with page("lab", uses_analysis=False):
    tabs(
        {
            "Process": lab.realisation,
            "Roots": lab.unit_roots,
            "Spectrum": lab.spectrum,
            "Shock weights": lab.weights,
            "Experiments": experiments.experiment,
        }
    )
