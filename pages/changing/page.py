"""AR coefficients that drift along the series."""

from pages.changing import tracks
from pages.frame.layout import Tab, page, tabs

with page("changing", uses_analysis=False):
    tabs(
        [
            Tab("coefficients", "Coefficients", tracks.coefficients),
            Tab("path-in-the-triangle", "Path in the triangle", tracks.path),
            Tab("residuals", "Residuals", tracks.residuals),
        ]
    )
