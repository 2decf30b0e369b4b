"""The tables of the five stages and the forecast."""

from core.arma.model import METHODS
from core.checking.normality import Normality
from core.checking.orders import OrderStep, Overfit
from core.checking.verdict import Check
from core.description.cycles import HarmonicTest
from core.description.summary import Summary
from core.description.unit_roots import RootTest
from core.estimation.result import Fit
from core.forecasting.outlook import Outlook, Trial
from core.identification.signature import KEY, Signature
from core.series import Axis
from core.words import fixed, level, number, percent, symbol
from core.work.study import Outcome, steps_taken

from .grid import Grid, p_value


def summary(found: Summary) -> Grid:
    rows = [
        ["Values", f"{found.n:,}"],
        ["Mean", level(found.mean, found.sd)],
        ["Variance", number(found.variance)],
        ["Standard deviation", number(found.sd)],
        ["Skewness", fixed(found.skewness, 2)],
    ]
    return Grid(["Statistic", "Value"], rows)


def harmonics(tests: list[HarmonicTest], where: Axis) -> Grid:
    rows = [
        [str(t.harmonic), where.length(t.wavelength), percent(t.share), fixed(t.f, 2), p_value(t.p)]
        for t in tests
    ]
    return Grid(["Harmonic", "Wavelength", "Variance explained", "F", "p"], rows)


def root_tests(tests: list[RootTest]) -> Grid:
    rows = [
        [
            t.name,
            t.assumes,
            number(t.statistic),
            number(t.critical),
            "a steady level" if t.rejected == ("wander" in t.assumes) else "a wandering level",
        ]
        for t in tests
    ]
    return Grid(["Test", "Assumes", "Statistic", "5% point", "Leans towards"], rows)


def key(signature: Signature) -> Grid:
    marked = list(KEY).index(signature.order) if signature.order in KEY else None
    return Grid(["Model", "ACF", "PACF", "Admissible region"], [list(row) for row in KEY.values()], marked)


def _estimate(fit: Fit, term: str) -> str:
    value, error = fit.coefficients[term], fit.se[term]
    shown = level(value, error if error > 0 else fit.sigma2**0.5) if term == "mean" else fixed(value)
    return f"{shown} ±\u00a0{number(error) if term == 'mean' else fixed(error)}" if error == error else shown


def methods(fits: list[Fit], current: str) -> Grid:
    """One column for each method."""
    terms = fits[0].estimated
    names = ["drift" if term == "mean" and fits[0].model.lost else symbol(term) for term in terms]
    rows = [[name, *(_estimate(fit, term) for fit in fits)] for name, term in zip(names, terms, strict=True)]
    rows.append(["Shock variance", *(number(fit.sigma2, 4) for fit in fits)])
    for name, field in (("Log likelihood", "loglik"), ("AIC", "aic"), ("AICc", "aicc"), ("BIC", "bic")):
        rows.append([name, *(fixed(getattr(fit, field), 2) for fit in fits)])
    titles = [
        METHODS[fit.model.method].capitalize() + " (in use)" * (fit.model.method == current) for fit in fits
    ]
    return Grid(["Estimate ± standard error", *titles], rows)


def correlations(fit: Fit) -> Grid:
    names = [symbol(term) for term in fit.estimated]
    rows = [[name, *(fixed(r, 2) for r in row)] for name, row in zip(names, fit.correlations, strict=True)]
    return Grid(["Correlation of estimates", *names], rows)


def tests(check: Check, normal: Normality) -> Grid:
    rows = []
    for name, test in (("Box-Pierce Q", check.box_pierce), ("Ljung-Box Q", check.ljung_box)):
        result = "needs more lags" if test.df < 1 else "passes" if test.p >= 0.05 else "fails"
        rows.append([name, fixed(test.q, 2), f"{test.df} degrees of freedom", p_value(test.p), result])
    for lag, r in check.key_lags.items():
        result = "fails" if lag in check.spikes else "passes"
        rows.append([f"Correlation at lag {lag}", fixed(r), f"limit ±{fixed(check.limit)}", "–", result])
    p, result = normal.p_text[2:].removeprefix("= "), "passes" if normal.p >= 0.05 else "fails"
    rows.append(
        ["Normality (Kolmogorov-Smirnov)", fixed(normal.distance), "not part of the verdict", p, result]
    )
    return Grid(["Test", "Statistic", "Judged by", "p", "Result"], rows)


def variance_analysis(steps: list[OrderStep], p: int) -> Grid:
    rows = [
        [
            f"AR({s.order})",
            percent(s.explained),
            percent(s.gain),
            number(s.left_squares),
            f"1, {s.df}",
            fixed(s.f, 2),
            p_value(s.p),
        ]
        for s in steps[: max(6, p + 1)]
    ]
    return Grid(
        ["Model", "Explained", "Extra", "Sum left", "df", "F", "p"],
        rows,
        p - 1 if 0 < p <= len(rows) else None,
    )


def overfits(found: list[Overfit]) -> Grid:
    rows = [
        [
            one.fit.model.name + " (on the edge)" * one.on_edge,
            f"{symbol(one.term)} = {_estimate(one.fit, one.term)}",
            fixed(one.aic_change, 2),
            p_value(one.p),
        ]
        for one in found
    ]
    return Grid(["Larger model", "Extra term", "Change in AIC", "p"], rows)


def tried(outcomes: list[Outcome], current: int | None = None) -> Grid:
    rows = [
        [
            str(k),
            one.fit.model.name,
            ", ".join(steps_taken(one.attempt)) or "none",
            METHODS[one.fit.model.method],
            "not comparable" if one.aic is None else fixed(one.aic, 1),
            p_value(one.check.ljung_box.p),
            one.check.verdict,
        ]
        for k, one in enumerate(outcomes, start=1)
    ]
    return Grid(["Try", "Model", "Preparation", "Method", "AIC", "Ljung-Box p", "Verdict"], rows, current)


def forecasts(found: Outlook, most: int = 24) -> Grid:
    ahead, series = found.forecast, found.prepared.series
    spread = (ahead.value[0] - ahead.lower[0]) / 2
    rows = [
        [at, *(level(value, spread) for value in values)]
        for at, *values in list(zip(found.labels, ahead.value, ahead.lower, ahead.upper, strict=True))[:most]
    ]
    return Grid([series.axis.title, found.name, f"Lower {ahead.level:.0%}", f"Upper {ahead.level:.0%}"], rows)


def errors(trial: Trial) -> Grid:
    rows = [[name, number(rmse), number(mae)] for name, (rmse, mae) in trial.errors.items()]
    return Grid(["Forecast by", "Root mean square error", "Mean absolute error"], rows)
