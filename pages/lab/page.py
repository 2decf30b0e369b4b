"""No data, only a model: see what it produces."""

from pages.frame.layout import Tab, page, tabs
from pages.lab import experiments, process

experiments.follow_old_link()
with page("lab", uses_analysis=False):
    tabs(
        [
            Tab("process", "Process", process.realisation, absorbed=("roots",)),
            Tab("spectrum", "Spectrum", process.spectrum),
            Tab("shock-weights", "Weights", process.weights),
            Tab("experiment", "Experiments", experiments.experiment, absorbed=("experiments",)),
        ]
    )
