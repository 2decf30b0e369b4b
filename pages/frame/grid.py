"""A table of plain text."""

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class Grid:
    """`marked` is the row to pick out, if any."""

    headers: list[str]
    rows: list[list[str]]
    marked: int | None = None


def p_value(p: float) -> str:
    if math.isnan(p):
        return "–"
    return "<\u00a00.001" if p < 0.001 else f"{p:.3f}"
