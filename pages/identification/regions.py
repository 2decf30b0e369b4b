"""The AR(2) triangle and its kin, to drag about in."""

from core.estimation.equations import sign_note
from core.identification.regions import FAMILIES, behaviour, models_allowing
from core.words import fixed, listing
from core.work.study import Study
from pages.frame.charts.process import LAGS
from pages.frame.controls import as_named, setting, within
from pages.frame.display import aside, reading, show, show_moving
from pages.frame.layout import chooser

from . import charts


def triangle(study: Study) -> None:
    family = FAMILIES[chooser("Process", setting("family", "AR(2)"), as_named(*FAMILIES))]
    estimate, terms = study.on_stationary(family.sample_point), family.model.terms
    start = (0.5, 0.2) if estimate is None else estimate.round(2).tolist()
    bounds = {term: setting(f"{family.model.p}{term}", at) for term, at in zip(terms, start, strict=True)}
    point = [within(bounds[term], -end, end) for term, end in zip(terms, (family.reach, 1.2), strict=True)]
    sample = study.correlogram_of(min(LAGS, study.stationary.values.size - 1))
    show_moving(charts.explorer(family, point, estimate, sample), bounds, "triangle")
    reading(behaviour(family.process(*point), study.series.axis))
    aside(
        "Drag your point, or a root, until the dots match this series' bars. Then cross the edge."
        + (" This series has no point here." if estimate is None else "")
    )
    aside(sign_note(family.process(*point)))


def correlation_plane(study: Study) -> None:
    acf = study.correlogram_of(2).acf
    show(charts.correlation_plane(acf))
    allowed = listing(study.on_stationary(models_allowing), last="or") or "none of these three models"
    reading(
        f"Correlations of {fixed(acf[1], 2)} at lag 1 and {fixed(acf[2], 2)} at lag 2 "
        f"could come from {allowed}."
    )
