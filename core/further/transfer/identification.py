"""Suggesting a transfer function's orders, and a model for its noise."""

from contextlib import suppress
from dataclasses import dataclass

from ...advice.suggestion import small_orders
from ...arma.model import Model
from ...arrays import Floats
from ...errors import RiffleError
from .cross import LONGEST_DELAY, Whitened, first_response
from .fitting import MOST_SPREAD, transfer
from .result import Transfer

ENOUGH = 1500  # values: the latest stretch of a longer record serves


@dataclass(frozen=True)
class Proposal:
    order: tuple[int, int, int]
    noise: Model
    reason: str


def propose(output: Floats, input: Floats, white: Whitened) -> Proposal:
    noise = Model(2, white.fit.model.d)
    if (found := first_response(white.cross)) is None:
        return Proposal(
            (0, 0, 0), noise.but(p=1), "No bar stands out from chance, so there is no response to describe."
        )
    (b, peak), y, x = found, output[-ENOUGH:], input[-ENOUGH:]
    b = max(b, peak - MOST_SPREAD)
    spreads = sorted({0, 1, 2, peak - b})
    fits: list[Transfer] = []
    for r in (0, 1, 2):
        for s in spreads:
            with suppress(RiffleError):
                fits.append(transfer(y, x, (r, s, b), noise, skip=b + spreads[-1]))
    if not fits:
        raise RiffleError("Too few values are left after that delay to fit a response; use a longer record.")
    # A further δ can mimic almost any shape, so it has to win clearly.
    best = min(fits, key=lambda one: one.bic + 2 * one.delta.size)
    r, s, _ = best.order
    while s and b < LONGEST_DELAY and abs(best.omega[b - best.delay]) < 2 * best.se[f"omega{b - best.delay}"]:
        b, s = b + 1, s - 1  # the first bar passed its limits by chance
    shape = ("then stops", "then fades steadily", "then fades in a curve or a wave")[r]
    if r == 1 and best.delta[0] < 0:
        shape = "then fades in a zigzag"
    reason = f"The response begins at lag {b}"
    if s > 0:
        reason += f", takes its own shape up to lag {b + s}"
    reason += f", and {shape}: try b = {b}, s = {s} and r = {r}."
    return Proposal((r, s, b), small_orders(best.noise.values, noise), reason)
