"""Two series with no link, to show how the raw cross-correlation misleads."""

from ...arma.process import Arma
from ...series import Series
from .pairing import Pair

UNRELATED = "Simulated: two persistent series, made from separate shocks. Any link that you see is chance."


def unrelated(seed: int = 1) -> Pair:
    output, input = (Arma([0.97]).simulate(200, 2 * seed + k) for k in (0, 1))
    return Pair(Series(output, name="One series"), Series(input, name="Another"))
