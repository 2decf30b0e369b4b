"""A fitted model written out, with enough figures to be worked by hand."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats
from ..polynomials import expand
from ..process import Arma
from ..words import fixed, listing, number, places_for, signed_sum, symbol
from .factors import Factors
from .result import Fit

SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def _past(letter: str, weights: Floats | list[float], first: int = 1) -> list[tuple[float, str]]:
    return [(w, f"{letter}(t−{lag})" if lag else f"{letter}(t)") for lag, w in enumerate(weights, first)]


def process_equation(process: Arma, letter: str = "x") -> str:
    return f"{letter}(t) = {signed_sum([*_past(letter, list(process.ar)), *_past('e', [1, *process.ma], 0)])}"


@dataclass(frozen=True)
class Equation:
    """`about_mean` is in x, which `meaning` defines. `with_constant` is in z, the prepared series itself."""

    about_mean: str
    meaning: str
    with_constant: str
    operators: str
    as_shocks: str
    as_past: str


def equation(fit: Fit) -> Equation:
    model, process = fit.model, fit.process
    places = places_for(fit.sigma2**0.5)
    mean = round(fit.mean, places)
    changes = signed_sum(_past("z", model.differences, 0))
    centred = changes + (f" {'−' if mean > 0 else '+'} {fixed(abs(mean), places)}" if mean else "")
    # The constant comes from the rounded coefficients, or a large mean would magnify their rounding.
    shown = [float(f"{c:.3g}") for c in process.ar]
    constant = round(fit.mean * (1 - sum(shown)), places)
    whole_ar = np.convolve(Arma(shown).ar_polynomial, model.differences)
    right = signed_sum([*_past("z", -whole_ar[1:]), *_past("e", [1, *process.ma], 0)], 4 if model.lost else 3)
    if constant:
        right = fixed(constant, places) + (f" − {right[1:]}" if right.startswith("−") else f" + {right}")
    psi, pi = weights(fit, 4)
    return Equation(
        process_equation(process),
        f"x(t) = {centred}",
        f"z(t) = {right}",
        _operators(fit),
        f"{signed_sum(_past('e', psi, 0))} + …",
        f"e(t) + {signed_sum(_past('z', pi[1:]))} + …".replace("+ −", "− "),
    )


def weights(fit: Fit, lags: int) -> tuple[Floats, Floats]:
    """ψ, the weights on past shocks, and π, those on past values, with any differencing counted in."""
    process = fit.process
    ar = np.convolve(process.ar_polynomial, fit.model.differences)
    return expand(process.ma_polynomial, ar, lags + 1), -expand(ar, process.ma_polynomial, lags + 1)


def _operators(fit: Fit) -> str:
    def bracket(poly: Floats, spacing: int) -> str:
        powers = [
            f"B{str(k * spacing).translate(SUPERSCRIPTS) if k * spacing > 1 else ''}"
            for k in range(1, poly.size)
        ]
        return f"({signed_sum(zip(poly, ['', *powers], strict=True))})" if poly.size > 1 else ""

    ar, ma, seasonal_ar, seasonal_ma = Factors(fit.model).compact(fit.free)
    s = fit.model.s
    return f"{bracket(ar, 1)}{bracket(seasonal_ar, s)} x(t) = {bracket(ma, 1)}{bracket(seasonal_ma, s)} e(t)".strip()


def estimate_reading(fit: Fit) -> str:
    """Which coefficients differ from zero by two standard errors."""
    errors, found = fit.se, fit.coefficients
    if not fit.model.free_terms:
        return f"This model has no AR or MA terms: only shocks, with variance {number(fit.sigma2)}."
    weak = [symbol(term) for term in fit.model.free_terms if abs(found[term]) < 2 * errors[term]]
    if weak:
        return f"{listing(weak)} {'is' if len(weak) == 1 else 'are'} within two standard errors of zero, so a simpler model may do."
    if any(np.isnan(errors[term]) for term in fit.model.free_terms):
        return "Some estimates have no standard error, so their size cannot be judged."
    return "Each coefficient is more than two standard errors from zero, so each earns its place."
