"""The tables of the transfer function and the space-time model."""

from core.further.spacetime.star import Star
from core.further.transfer.result import Transfer
from core.words import fixed, level, number, symbol

from .grid import Grid


def transfer(fit: Transfer) -> Grid:
    meanings = [f"Weight on the input at lag {fit.delay + k}" for k in range(fit.omega.size)]
    meanings += [f"Share of the effect at lag {k + 1} that is kept" for k in range(fit.delta.size)]
    rows = [
        [symbol(term), number(value), number(fit.se[term]), meaning]
        for (term, value), meaning in zip(fit.coefficients.items(), meanings, strict=True)
    ]
    noise = fit.noise
    rows += [
        [symbol(t), number(noise.coefficients[t]), number(noise.se[t]), "A term of the noise model"]
        for t in noise.model.terms
    ]
    if noise.model.has_mean:
        rows.append(["mean", level(noise.mean, noise.sigma2**0.5), "–", "The output with no input at all"])
    return Grid(["Term", "Estimate", "Standard error", "Meaning"], rows)


def star(fit: Star) -> Grid:
    rings = ["The site itself", *(f"Ring {ring}" for ring in range(1, fit.coefficients.shape[1]))]
    rows = [
        [f"Lag {lag}", *(f"{fixed(value)} ± {fixed(error)}" for value, error in zip(*row, strict=True))]
        for lag, row in enumerate(zip(fit.coefficients, fit.errors, strict=True), start=1)
    ]
    return Grid(["Estimate ± standard error", *rings], rows)
