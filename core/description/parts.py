"""A series as a sum of parts, and what each accounts for."""

from dataclasses import dataclass

import numpy as np

from ..arma.correlograms import autocorrelations
from ..arrays import Floats, observed
from ..words import listing, percent
from .preparation import Prepared


@dataclass(frozen=True, eq=False)
class Part:
    name: str
    values: Floats
    share: float


def decompose(prepared: Prepared) -> tuple[list[Part], str]:
    """The series as a sum, after Richards' Figure 2. An AR(1) splits the remainder into memory and noise."""
    index, whole = prepared.series.index, prepared.transformed
    remainder = whole - prepared.regular(index)
    centred = remainder - observed(remainder).mean()
    carried = autocorrelations(remainder, 1)[1] * np.nan_to_num(np.concatenate(([0.0], centred[:-1])))
    named = {
        name: part.at(index) for name, part in (("Trend", prepared.trend), ("Cycle", prepared.cycle)) if part
    }
    named |= {"Carried over": remainder - centred + carried, "Random": centred - carried}
    # Each part is credited with the fall in variance when it is taken away, in the order of removal.
    left = np.nanvar(whole - np.cumsum([0 * whole, *named.values()], axis=0), axis=1)
    falls = np.maximum(-np.diff(left), 0) / left[0]
    parts = [Part(name, values, fall) for (name, values), fall in zip(named.items(), falls, strict=True)]
    shares = listing(f"{part.name.lower()} {percent(part.share)}" for part in parts)
    hint = "" if len(parts) > 2 else " Remove a trend or a cycle on the first tab, and it appears here."
    meaning = "What is carried over is predictable from the value before."
    return parts, f"These parts add up to the series, and explain: {shares}. {meaning}{hint}"
