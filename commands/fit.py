"""riffle fit: the answer key."""

from argparse import Namespace
from dataclasses import asdict
from typing import Any

from core.estimation.cautions import cautions
from core.estimation.equations import equation
from core.forecasting.outlook import Outlook, outlook
from core.model import METHODS
from core.study import Study, steps_taken
from core.words import fixed, level, number

from .output import print_json, print_lines
from .studies import open_study


def run(given: Namespace) -> None:
    dataset, study = open_study(given)
    ahead = None if given.forecast is None else outlook(study.prepared, study.fit, given.forecast)
    notes = dataset.reading.notes if dataset.reading else []
    if given.json:
        print_json(_results(study, ahead) | {"notes": notes})
    else:
        print_lines(
            _summary(study, ahead) + ["", "How the file was read:"] * bool(notes) + [f"  {n}" for n in notes]
        )


def _results(study: Study, ahead: Outlook | None) -> dict[str, Any]:
    fit, check = study.fit, study.check
    return {
        "n": study.series.n,
        "acf": study.correlogram.acf,
        "pacf": study.correlogram.pacf,
        "order": fit.model.order,
        "seasonal": fit.model.seasonal,
        "method": fit.model.method,
        **{
            name: getattr(fit, name)
            for name in ("coefficients", "se", "sigma2", "loglik", "aic", "aicc", "bic")
        },
        "box_pierce": asdict(check.box_pierce),
        "ljung_box": asdict(check.ljung_box),
        "verdict": check.verdict,
        "warnings": cautions(fit),
        "forecast": ahead and asdict(ahead.forecast) | {"at": ahead.labels},
    }


def _summary(study: Study, ahead: Outlook | None) -> list[str]:
    fit, written = study.fit, equation(study.fit)
    steps = ", ".join([f"{study.series.n:,} values", *steps_taken(study.analysis.attempt)])
    lines = [f"{fit.model.name} by {METHODS[fit.model.method]} ({steps})", written.about_mean]
    lines += [f"where {written.meaning}, and z is the prepared series", ""]
    lines += [
        f"{name:6}{number(fit.coefficients[name], 4):>12}  ± {number(se)}" for name, se in fit.se.items()
    ]
    lines += [
        f"Shock variance {number(fit.sigma2, 4)}, log likelihood {fixed(fit.loglik)}, AIC {fixed(fit.aic, 2)}"
    ]
    lines += ["", f"Verdict: {study.check.verdict}.", *study.check.reasons, *cautions(fit)]
    if ahead:
        found, spread = ahead.forecast, min(ahead.forecast.upper[0] - ahead.forecast.lower[0], 1e9) / 4
        rows = zip(ahead.labels, found.value, found.lower, found.upper, strict=True)
        lines += ["", f"{ahead.name}, with 95% limits:"]
        lines += [
            f"{at:12}{level(v, spread):>12}  ({level(a, spread)} to {level(b, spread)})"
            for at, v, a, b in rows
        ]
    return lines
