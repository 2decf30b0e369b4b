"""Ranked candidate models. The plain reading of the correlograms leads unless BIC clearly prefers another."""

import contextlib
import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..arma.correlograms import autocorrelations, correlogram, default_lags
from ..arma.factors import Factors
from ..arma.model import MOST, Model
from ..arrays import Floats, as_values, count, observed, observed_steps, require_variation
from ..errors import RiffleError
from ..estimation.drift import drift_of
from ..estimation.fitting import estimate, on_boundary
from ..estimation.limits import every_season_is_seen, fit_cost, require_enough
from ..estimation.result import Fit
from ..identification.signature import Signature, pacf_cut_off, read_signature
from ..words import number

ORDERS = ((0, 0), (1, 0), (0, 1), (2, 0), (0, 2), (1, 1), (3, 0), (0, 3), (2, 1), (1, 2), (2, 2))
CLEAR_MARGIN = 3.0  # of BIC, to overrule a clean cut-off or to add seasonal terms
UNIT_ROOT_MARGIN = 3.5  # of deviance, to prefer a stationary root to a difference: about a 3% test
CLOSE_CALL = 12.0  # of deviance, within which the other number of differences is offered too
ENOUGH = 5000  # values: the latest stretch of a longer series serves
KEPT = 5


@dataclass(frozen=True)
class Suggestion:
    """A candidate, and why. BIC compares only candidates with the same differencing."""

    model: Model
    reason: str
    bic: float

    @property
    def order(self) -> tuple[int, int, int]:
        return self.model.order

    @property
    def seasonal(self) -> tuple[int, int, int, int] | None:
        return self.model.seasonal


def suggest(x: ArrayLike, period: float | None = None) -> list[Suggestion]:
    """Candidate models, best first. With the length of a season, seasonal terms are considered too.

    >>> from core import Arma
    >>> suggest(Arma(ma=[0.7]).simulate(300, seed=1))[0].order
    (0, 0, 1)
    """
    if period is not None and not (isinstance(period, int | float | np.number) and 0 <= period < math.inf):
        raise RiffleError("The period must be the number of steps in a season, such as 12 for months.")
    return candidates(as_values(x), period)


def candidates(values: Floats, period: float | None = None, given: Model | None = None) -> list[Suggestion]:
    """If `given` has any differencing, that is kept. Otherwise the differencing is chosen too."""
    require_variation(values)
    values = _latest_stretch(values)
    kept = given is not None and given.lost > 0
    base = Model(0, given.d, 0, D=given.D, s=given.s) if given and kept else Model(0)
    base = _with_season(values, base, period, choose_difference=not kept)
    fits, rivals = (_fit_all(values, base), []) if kept else _with_differences(values, base)
    if not fits:
        require_enough(values, base)
        raise RiffleError(f"No model can be suggested from {count(values)} values; use a longer series.")
    found = _ranked(fits)
    if rivals and _deviance_gap(values, fits, rivals) < CLOSE_CALL:
        rival = min(rivals, key=_score)
        more = "one more difference" if rival.model.d > fits[0].model.d else "one difference fewer"
        reason = f"The ACF dies away slowly, so {more} is also possible."
        found.insert(2, Suggestion(rival.model, reason, rival.bic))
    return [_with_drift(values, one) for one in found[:KEPT]]


def _latest_stretch(values: Floats) -> Floats:
    """A long record may end in a run of one value, as when a gauge sticks. That is left out."""
    known = observed_steps(values)
    if known.size > ENOUGH:
        last_change = np.flatnonzero(np.diff(values[known]))[-1]
        known = known[: max(last_change + 2, ENOUGH)][-ENOUGH:]
        return values[known[0] : known[-1] + 1]
    return values[known[0] :]


def small_orders(values: Floats, like: Model) -> Model:
    """The first suggestion that has the same differencing as `like`."""
    fits = _fit_all(values, like.but(p=0, q=0))
    return _ranked(fits)[0].model if fits else like


def _with_differences(values: Floats, base: Model) -> tuple[list[Fit], list[Fit]]:
    """The fits with the best number of differences, and those with the next best."""
    fits, rivals = _fit_all(values, base), list[Fit]()
    while base.d + base.D < 2 and _may_wander(base.difference(values)):
        base = base.but(d=base.d + 1)
        try:
            others = _fit_all(values, base)
        except RiffleError:
            others = []  # differencing left nothing random
        if not others or not _prefers_difference(values, fits, others):
            return fits, others
        fits, rivals = others, fits
    return fits, rivals


def _ranked(fits: list[Fit]) -> list[Suggestion]:
    changes = fits[0].model.difference(fits[0].values)
    plain = read_signature(correlogram(changes, default_lags(count(changes))))
    margin = CLEAR_MARGIN if plain.clean else 0.0
    ranked = sorted(fits, key=lambda one: _score(one) - (margin if _orders(one) == plain.order else 0))
    return [Suggestion(one.model, _reason(one, ranked[0], plain), one.bic) for one in ranked]


def _orders(fit: Fit) -> tuple[int, int]:
    return fit.model.p, fit.model.q


def _score(fit: Fit) -> float:
    """BIC, with a fit that has a non-seasonal root on the boundary put last."""
    model = Model(fit.model.p, q=fit.model.q)
    edge = any(on_boundary(Factors(model), fit.free[: model.p + model.q], side) for side in (0, 1))
    return fit.bic + 1e6 if edge else fit.bic


def _fit_affordable(values: Floats, models: list[Model]) -> list[Fit]:
    fits = []
    for model in models:
        with contextlib.suppress(RiffleError):
            if fit_cost(values, model) < 0.5 or not (model.p or model.q):
                fits.append(estimate(values, model, thorough=False))
    return fits


def _fit_all(values: Floats, base: Model) -> list[Fit]:
    changes = base.difference(values)
    long = min(pacf_cut_off(correlogram(changes, default_lags(count(changes)))), MOST["p"])
    orders = [*ORDERS, (long, 0)] if 3 < long < (base.s or math.inf) else ORDERS
    return _fit_affordable(
        values, [base.but(p=p, q=q) for p, q in orders if 5 * (p + q) <= max(count(changes), 5)]
    )


def _may_wander(changes: Floats) -> bool:
    return bool(autocorrelations(changes, min(8, changes.size // 4 + 1))[1:].mean() > 0.1)


def _deviance_gap(values: Floats, one: list[Fit], other: list[Fit]) -> float:
    lower, higher = sorted((one, other), key=lambda fits: fits[0].model.d)
    return abs(_evidence_for_difference(values, lower, higher))


def _prefers_difference(values: Floats, lower: list[Fit], higher: list[Fit]) -> bool:
    return not lower or _evidence_for_difference(values, lower, higher) > 0


def _evidence_for_difference(values: Floats, lower: list[Fit], higher: list[Fit]) -> float:
    """Averaged over its unknown mean, a model's likelihood is that of the differences, so the two compare."""
    stationary, differenced = min(lower, key=_score), min(higher, key=_score)
    if not stationary.model.has_mean:
        stationary = (_fit_affordable(values, [stationary.model.but(drift=True)]) or [stationary])[0]
    error = stationary.se.get("mean", math.nan)
    if not error > 0:
        return math.inf
    penalty = math.log(stationary.n)
    averaged = _score(stationary) - penalty - math.log(2 * math.pi * error**2)
    return averaged - (_score(differenced) + penalty - UNIT_ROOT_MARGIN)


def _with_season(values: Floats, base: Model, period: float | None, choose_difference: bool) -> Model:
    s = round(period or 0)
    if s != period or not 2 <= s <= MOST["s"] or count(values) < 3 * s + 10:
        return base
    if choose_difference and _strongly_seasonal(values, s) and every_season_is_seen(values, Model(D=1, s=s)):
        base = base.but(D=1, s=s)
    changes = base.difference(values)
    needs_difference = base.d + base.D < 2 and autocorrelations(changes, 1)[1] > 0.9
    trial = base.but(p=2, d=base.d + 1 if needs_difference else base.d)
    fits = _fit_affordable(values, [trial.but(P=big_p, Q=big_q, s=s) for big_p in (0, 1) for big_q in (0, 1)])
    best = min(fits, key=lambda one: one.bic + CLEAR_MARGIN * (one.model.P + one.model.Q), default=None)
    return base.but(P=best.model.P, Q=best.model.Q, s=s) if best else base


def _strongly_seasonal(values: Floats, s: int) -> bool:
    """Whether the steps from one value to the next repeat from season to season."""
    changes = np.diff(values)
    if count(changes) < 2 * s or not np.ptp(observed(changes)):
        return False
    repeats = autocorrelations(changes, 2 * s)[s::s]
    return bool(repeats.min() > 0.35)


def _with_drift(values: Floats, one: Suggestion) -> Suggestion:
    if one.model.d + one.model.D != 1:
        return one
    for drifting in _fit_affordable(values, [one.model.but(drift=True)]):
        if drifting.bic < one.bic and (drift := drift_of(drifting)) and drift.is_clear:
            reason = f"{one.reason} The differences do not average zero."
            return Suggestion(drifting.model, reason, drifting.bic)
    return one


def _reason(fit: Fit, best: Fit, plain: Signature) -> str:
    p, q = _orders(fit)
    model = fit.model
    seasonal = ""
    if fit is best and (model.P or model.Q):
        seasonal = " The seasonal terms take up the bars one season apart."
    if (p, q) == plain.order:
        evidence = f"After differencing, {plain.evidence[0].lower()}{plain.evidence[1:]}"
        return f"{evidence if model.lost else plain.evidence}.{seasonal}"
    if p and q:
        pattern = "This reads both the ACF and the PACF as dying away"
    elif p or q:
        stops, fades = ("PACF", "ACF") if p else ("ACF", "PACF")
        pattern = f"This reads the {stops} as stopping after lag {p or q} and the {fades} as dying away"
    else:
        pattern = "This puts every spike in the ACF and the PACF down to chance"
    if fit is best:
        return f"{pattern}, and it has the lowest BIC.{seasonal}"
    if _score(fit) > fit.bic:
        return f"{pattern}, but it lies on the edge of the admissible region."
    gap = fit.bic - best.bic
    side = "higher" if gap > 0 else "lower, not enough to overrule so clear a cut-off"
    return f"{pattern}; its BIC is {number(abs(gap), 2)} {side}."
