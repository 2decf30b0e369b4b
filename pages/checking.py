"""Stage 5: see whether only noise is left, and go round again if not."""

from pages.tabs import checking, working
from pages.widgets import state
from pages.widgets.frame import page, tabs

checking.record_attempt()
with page("checking"):
    tabs(
        {
            "Verdict": checking.verdict,
            "Tests": checking.tests,
            "Normality": checking.normal,
            "Which order?": checking.orders,
            "Overfitting": checking.overfitting,
            "Models tried": checking.tried,
            "Working": working.working,
        },
        state.study(),
    )
