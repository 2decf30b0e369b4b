"""A transfer function from an input to an output, or from a known event."""

from pages.tabs import intervention, transfer
from pages.widgets.frame import page, tabs

with page("transfer", uses_analysis=False):
    tabs(
        {
            "1 Two series": transfer.series,
            "2 Cross-correlation": transfer.cross_correlation,
            "3 Response": transfer.response,
            "4 Estimates": transfer.estimates,
            "5 Checks": transfer.checks,
            "Forecast": transfer.forecast,
            "A known event": intervention.known_event,
        }
    )
