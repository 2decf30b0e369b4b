"""The report: the five stages and the forecast as one HTML file that needs no network."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from plotly.offline import get_plotlyjs

from core.advice.preparing import advise
from core.arma.model import METHODS
from core.checking.normality import normality
from core.description.summary import histogram, summarise
from core.errors import RiffleError
from core.estimation.cautions import cautions
from core.estimation.equations import equation, estimate_reading
from core.estimation.surface import surface
from core.files.catalogue import Dataset
from core.forecasting.outlook import WHY_WIDER
from core.identification.signature import read_signature
from core.observation.sampling import length_caution, record_reading
from core.work.analysis import STAGES
from core.work.study import Study, steps_taken
from pages.checking import charts as checking_charts
from pages.checking import tables as checking_tables
from pages.description import charts as description_charts
from pages.description import tables as description_tables
from pages.estimation import charts as estimation_charts
from pages.estimation import tables as estimation_tables
from pages.forecast import charts as forecast_charts
from pages.forecast import tables as forecast_tables
from pages.frame.charts import correlograms
from pages.frame.charts.parts import RESIDUALS, Chart, series_chart
from pages.frame.grid import Grid

from .templating import render

Part = str | Grid | list[Chart]  # a paragraph, a table, or charts side by side


@dataclass(frozen=True)
class Section:
    title: str
    parts: list[Part]
    note: str = ""


def report(dataset: Dataset, study: Study, lead: int | None = None, author: str = "") -> str:
    study = replace(study, analysis=study.analysis.recorded())
    writers = (_observation, _description, _identification, _estimation, _checking)
    sections = [
        Section(f"{k} {stage.capitalize()}", _parts(write, study), note)
        for k, (stage, write, note) in enumerate(zip(STAGES, writers, study.analysis.notes, strict=True), 1)
    ]
    sections.append(Section("Models tried", [checking_tables.tried(study.outcomes)]))
    sections.append(Section("Forecast", _parts(lambda study: _forecast(study, lead), study)))
    notes = dataset.reading.notes if dataset.reading else []
    return render(
        "report.html",
        dataset=dataset,
        author=author,
        how_read=notes,
        sections=sections,
        plotly=get_plotlyjs(),
    )


def _parts(write: Callable[[Study], Iterator[Part]], study: Study) -> list[Part]:
    """A stage that cannot be finished keeps what it has, and says why."""
    parts: list[Part] = []
    try:
        parts.extend(write(study))
    except RiffleError as error:
        parts.append(str(error))
    return list(filter(None, parts))


def _observation(study: Study) -> Iterator[Part]:
    yield [series_chart(study.series, height=260)]
    yield f"{record_reading(study.series)} {length_caution(study.series.n)}"


def _description(study: Study) -> Iterator[Part]:
    prepared = study.prepared
    yield description_tables.summary(summarise(study.series.values))
    yield f"Preparation: {', '.join(steps_taken(study.analysis.attempt)) or 'none'}."
    yield [description_charts.before_and_after(prepared, study.stationary)]
    if prepared.trend:
        yield f"Trend: {prepared.trend.equation(study.series.axis)}."
    yield advise(prepared, study.differencing).text


def _identification(study: Study) -> Iterator[Part]:
    yield read_signature(study.correlogram).reading
    yield correlograms.pair(study.correlogram, study.series.axis, ("Model", study.fit.process), height=290)


def _estimation(study: Study) -> Iterator[Part]:
    fit, written = study.fit, equation(study.fit)
    yield f"{fit.model.name}, by {METHODS[fit.model.method]}: {written.about_mean}"
    yield f"Here {written.meaning}, z is the prepared series and e the shock."
    yield estimation_tables.methods([fit], "")
    yield " ".join([estimate_reading(fit), *cautions(fit)])
    if terms := tuple(fit.model.free_terms[:2]):
        found = surface(study.fit_of(replace(fit.model, method="css")), terms)
        yield [estimation_charts.sum_of_squares(found, fit)]
        yield found.reading


def _checking(study: Study) -> Iterator[Part]:
    found, residuals = study.check, study.residuals
    yield " ".join([f"The model is {found.verdict}.", *found.reasons, found.advice])
    yield [
        series_chart(residuals, RESIDUALS, 280),
        checking_charts.residual_acf(found, study.series.axis, height=280),
    ]
    normal = normality(residuals.values)
    yield checking_tables.tests(found, normal)
    yield [
        description_charts.distribution(histogram(residuals.values), residuals.title, RESIDUALS),
        checking_charts.normal_plot(normal, residuals.title),
    ]
    yield normal.reading


def _forecast(study: Study, lead: int | None) -> Iterator[Part]:
    found = study.outlook(lead or study.usual_lead)
    yield [forecast_charts.fan(found)]
    yield f"{found.reading} {study.distrust} {found.caution} {WHY_WIDER}"
    yield forecast_tables.forecasts(found, lead or 24)
