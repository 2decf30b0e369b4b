"""Stage 1: the series, where it came from, and how it is sampled."""

from pages.tabs import observation, own_file, working
from pages.widgets.frame import page, tabs

with page("observation"):
    tabs(
        {
            "Series": observation.series,
            "Your own file": own_file.own_file,
            "Interval": observation.interval,
            "Span and gaps": observation.span,
            "Table": observation.values,
            "Working": working.working,
        }
    )
