"""From a model's free coefficients to its AR and MA polynomials, and back."""

import numpy as np

from ..arrays import Floats, lagged
from .model import Model
from .polynomials import ONE, damped, expand, is_stable, polynomial, reflect
from .process import Arma

SIGNS = (-1, 1, -1, 1)


class Factors:
    """The four factors φ(B), θ(B), Φ(Bˢ) and Θ(Bˢ), in that order, as functions of the free coefficients."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.free = np.array([i for i, term in enumerate(model.terms) if term not in model.omit], dtype=int)
        self.size = self.free.size
        p, q, seasonal_p = model.p, model.p + model.q, model.p + model.q + model.P
        self._parts = (slice(0, p), slice(p, q), slice(q, seasonal_p), slice(seasonal_p, None))
        self._terms = seasonal_p + model.Q
        self._spacings = (1, 1, model.s or 1, model.s or 1)

    def with_zeros(self, free: Floats) -> Floats:
        """Every coefficient, those held at zero included."""
        if self.size == self._terms:
            return free
        every = np.zeros(self._terms)
        every[self.free] = free
        return every

    def compact(self, free: Floats) -> list[Floats]:
        """The four factors, the seasonal ones as polynomials in Bˢ."""
        every = self.with_zeros(free)
        return [polynomial(every[part], sign) for part, sign in zip(self._parts, SIGNS, strict=True)]

    def join(self, factors: list[Floats]) -> Floats:
        """The free coefficients of four compact factors."""
        return np.concatenate([sign * f[1:] for f, sign in zip(factors, SIGNS, strict=True)])[self.free]

    def factor(self, every: Floats, which: int) -> Floats:
        return polynomial(every[self._parts[which]], SIGNS[which], self._spacings[which])

    def polynomials(self, free: Floats) -> tuple[Floats, Floats]:
        """The AR side and the MA side, each multiplied out."""
        every = self.with_zeros(free)
        ar, ma = self.factor(every, 0), self.factor(every, 1)
        if self.model.P:
            ar = np.convolve(ar, self.factor(every, 2))
        if self.model.Q:
            ma = np.convolve(ma, self.factor(every, 3))
        return ar, ma

    def process(self, free: Floats, sigma2: float = 1.0) -> Arma:
        ar, ma = self.polynomials(free)
        return Arma((-ar[1:]).tolist(), ma[1:].tolist(), sigma2)

    def chain(self, free: Floats, by_ar: Floats, by_ma: Floats) -> Floats:
        """Turn slopes by the coefficients of `polynomials` into slopes by the free coefficients."""
        model = self.model
        if not (model.P or model.Q):
            return np.concatenate((-by_ar[1 : model.p + 1], by_ma[1 : model.q + 1]))[self.free]
        every, slopes = self.with_zeros(free), []
        for which, order in enumerate((model.p, model.q, model.P, model.Q)):
            if order:
                spacing, partner = self._spacings[which], self.factor(every, (which + 2) % 4)
                spread = np.correlate(by_ma if which % 2 else by_ar, partner)
                slopes.append(SIGNS[which] * spread[spacing : order * spacing + 1 : spacing])
        return np.concatenate(slopes)[self.free]

    def admissible(self, free: Floats) -> bool:
        """Stationary and invertible."""
        return all(map(is_stable, self.compact(free)))

    def invertible_twin(self, free: Floats) -> Floats | None:
        """The invertible coefficients with the same likelihood; None if a term held at zero forbids them."""
        every = self.with_zeros(free)
        for which in (1, 3):
            part = self._parts[which]
            if every[part].size and not is_stable(factor := polynomial(every[part])):
                if any(term in self.model.omit for term in self.model.terms[part]):
                    return None
                every = every.copy()
                every[part] = reflect(factor)[1:]
        return every if self.size == self._terms else every[self.free]

    def pulled_inside(self, free: Floats) -> Floats:
        """A rough guess with each factor shrunk until it lies clear of the boundary."""
        factors = self.compact(free)
        for which in range(4):
            while not is_stable(damped(factors[which], 1.005)):
                factors[which] = damped(factors[which], 0.95)
        return self.join(factors)

    def sensitivities(self, free: Floats, length: int) -> Floats:
        """For each free coefficient, how the residual at each lag after a shock responds to it."""
        every, rows = self.with_zeros(free), [np.zeros((0, length))]
        for which, part in enumerate(self._parts):
            if order := every[part].size:
                spacing = self._spacings[which]
                response = expand(ONE, self.factor(every, which), length)
                rows.append(lagged(response, range(spacing, order * spacing + 1, spacing)))
        return np.concatenate(rows)[self.free]

    def information(self, free: Floats, n: int) -> Floats:
        """Fisher's information in one value of a series of length n (Box and Jenkins 1976, section 7.2)."""
        rows = self.sensitivities(free, max(min(n, 150 * self._spacings[2]), 2 * self.model.memory + 1))
        return rows.dot(rows.T)
