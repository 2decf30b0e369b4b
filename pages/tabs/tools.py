"""Further aids to identification, for when the ACF and PACF leave doubt."""

from collections.abc import Callable
from functools import partial

from core.identification.inverse import dual, inverse_correlogram
from core.identification.patterns import TABLES, pattern_table
from core.identification.spectrum import sample_spectrum
from core.work.study import Study
from pages.charts import identification as charts
from pages.charts.correlograms import pair
from pages.widgets.controls import named, select, setting
from pages.widgets.display import controls_and_picture, reading, say, show, side_by_side
from pages.widgets.orders import order_sliders

from .identification import overlay
from .regions import correlation_plane


def _spectrum(study: Study) -> None:
    found = study.on_stationary(sample_spectrum)
    show(charts.spectrum(found, study.series.axis, overlay(study)))
    reading(found.reading(study.series.axis))


def _inverse(study: Study) -> None:
    found, model = study.on_stationary(inverse_correlogram, study.lags), overlay(study)
    swapped = model and dual(model[1])
    theory = (model[0], swapped) if model and swapped else None
    side_by_side(
        pair(found.sample, study.series.axis, theory, bartlett=False, titles=("Inverse ACF", "Inverse PACF"))
    )
    reading(found.reading)


def _pattern(name: str, study: Study) -> None:
    found = study.on_stationary(pattern_table, name, study.analysis.model.p, study.analysis.model.q)
    show(charts.pattern(found, name))
    say(found.reading)


VIEWS: dict[str, Callable[[Study], None]] = {
    "Spectrum": _spectrum,
    "Inverse ACF and PACF": _inverse,
    "First two correlations": correlation_plane,
    **{name: partial(_pattern, name) for name in TABLES},
}


def tools(study: Study) -> None:
    controls, picture = controls_and_picture()
    with controls:
        name = select("Tool", setting("tool", "Spectrum"), named(*VIEWS), "Pattern tables")
        if VIEWS[name] is not correlation_plane:
            order_sliders()
    with picture:
        VIEWS[name](study)
