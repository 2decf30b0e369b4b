"""Is only noise left? The verdict, its reasons, and what to try next."""

from dataclasses import dataclass

import numpy as np

from ..arma.correlograms import autocorrelations
from ..arrays import Floats, count, require_variation
from ..estimation.result import Fit
from ..words import fixed, lags_phrase, listing, number, probability
from .portmanteau import Portmanteau, box_pierce_terms, ljung_box_terms, portmanteau


@dataclass(frozen=True, eq=False)
class Check:
    """`key_lags` holds the residual autocorrelations that the verdict looks at: lags 1, 2 and the season."""

    acf: Floats
    n: int
    box_pierce: Portmanteau
    ljung_box: Portmanteau
    key_lags: dict[int, float]

    @property
    def limit(self) -> float:
        return 2 / np.sqrt(self.n)

    @property
    def spikes(self) -> dict[int, float]:
        return {lag: r for lag, r in self.key_lags.items() if abs(r) > self.limit}

    @property
    def verdict(self) -> str:
        p = self.ljung_box.p
        if p < 0.01 or (p < 0.05 and self.spikes):
            return "inadequate"
        return "doubtful" if p < 0.05 or self.spikes else "adequate"

    @property
    def reasons(self) -> list[str]:
        test, lags = self.ljung_box, self.acf.size - 1
        if test.df < 1:
            together = (
                f"With only {lags} lags, the residual correlations cannot be tested together; use more lags."
            )
        else:
            size = "larger than" if test.p < 0.05 else "no larger than"
            together = (
                f"Taken together, the first {lags} residual correlations are {size} chance would give "
                f"(Ljung-Box Q = {number(test.q)} on {test.df} degrees of freedom, {probability(test.p)})."
            )
        limit = f"the limit of ±{fixed(self.limit, 2)}"
        if not self.spikes:
            return [together, f"None at {lags_phrase(self.key_lags)} is beyond {limit}."]
        spikes = listing(f"{fixed(r, 2)} at lag {lag}" for lag, r in self.spikes.items())
        return [f"The residuals still have a correlation of {spikes}, beyond {limit}.", together]

    @property
    def advice(self) -> str:
        if self.verdict == "adequate":
            return ""
        if any(lag <= 2 for lag in self.spikes):
            return "Add one AR or MA term."
        if self.spikes:
            return "Add a seasonal term, or remove the cycle more fully."
        worst = int(np.abs(self.acf[1:]).argmax()) + 1
        return f"The largest correlation left is at lag {worst}: look for a cycle, or add a term."


def check(fit: Fit, lags: int, period: float | None = None) -> Check:
    require_variation(fit.residuals, source=fit.values)
    n, season = count(fit.residuals), fit.model.s or round(period or 0)
    lags = min(lags, n - 1)
    keys = sorted({1, 2} | ({season} if 2 < season <= n // 2 else set()))
    correlations = autocorrelations(fit.residuals, max(lags, *keys))
    shown, coefficients = correlations[: lags + 1], len(fit.model.free_terms)
    return Check(
        shown,
        n,
        portmanteau(box_pierce_terms(shown, n), coefficients),
        portmanteau(ljung_box_terms(shown, n), coefficients),
        {lag: float(correlations[lag]) for lag in keys},
    )
