"""riffle fit: the answer key."""

from argparse import Namespace
from dataclasses import asdict
from typing import Any

from core.arma.model import METHODS
from core.estimation.cautions import cautions
from core.estimation.equations import equation
from core.forecasting.outlook import Outlook, outlook
from core.words import fixed, level, number
from core.work.study import Study, steps_taken

from .output import print_json, print_lines
from .studies import open_study

ESTIMATES = ("coefficients", "se", "sigma2", "loglik", "aic", "aicc", "bic")


def run(given: Namespace) -> None:
    dataset, study = open_study(given)
    ahead = None if given.forecast is None else outlook(study.prepared, study.fit, given.forecast)
    notes = dataset.reading.notes if dataset.reading else []
    if given.json:
        print_json(_results(study, ahead) | {"notes": notes})
    else:
        how_read = ["", "How the file was read:", *(f"  {note}" for note in notes)] if notes else []
        print_lines(_summary(study) + (_forecasts(ahead) if ahead else []) + how_read)


def _results(study: Study, ahead: Outlook | None) -> dict[str, Any]:
    fit, check = study.fit, study.check
    return {
        "n": study.series.n,
        "acf": study.correlogram.acf,
        "pacf": study.correlogram.pacf,
        "order": fit.model.order,
        "seasonal": fit.model.seasonal,
        "method": fit.model.method,
        **{name: getattr(fit, name) for name in ESTIMATES},
        "box_pierce": asdict(check.box_pierce),
        "ljung_box": asdict(check.ljung_box),
        "verdict": check.verdict,
        "warnings": cautions(fit),
        "forecast": (asdict(ahead.forecast) | {"at": ahead.labels}) if ahead else None,
    }


def _summary(study: Study) -> list[str]:
    fit, written = study.fit, equation(study.fit)
    steps = ", ".join([f"{study.series.n:,} values", *steps_taken(study.analysis.attempt)])
    scores = f"log likelihood {fixed(fit.loglik)}, AIC {fixed(fit.aic, 2)}"
    return [
        f"{fit.model.name} by {METHODS[fit.model.method]} ({steps})",
        written.about_mean,
        f"where {written.meaning}, and z is the prepared series",
        "",
        *(f"{name:6}{number(fit.coefficients[name], 4):>12}  ± {number(se)}" for name, se in fit.se.items()),
        f"Shock variance {number(fit.sigma2, 4)}, {scores}",
        "",
        f"Verdict: {study.check.verdict}.",
        *study.check.reasons,
        *cautions(fit),
    ]


def _forecasts(ahead: Outlook) -> list[str]:
    found, lines = ahead.forecast, ["", f"{ahead.name}, with 95% limits:"]
    spread = min(found.upper[0] - found.lower[0], 1e9) / 4
    for at, *row in zip(ahead.labels, found.value, found.lower, found.upper, strict=True):
        value, lower, upper = (level(part, spread) for part in row)
        lines.append(f"{at:12}{value:>12}  ({lower} to {upper})")
    return lines
