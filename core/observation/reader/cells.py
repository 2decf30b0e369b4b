"""What kind of thing a cell holds. Cells are judged by shape, with every digit a 9, so few need judging."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ...arrays import Ints
from .spellings import CLOCK, date_layout

EMPTY, GAP, TEXT, NUMBER, DATE, TIME = range(6)

NINES = str.maketrans("012345678", "9" * 9)
GAP_WORDS = re.compile(
    r"(?i)na|n/a|n\.a\.?|nan|null|none|nil|missing|m|nd|#[\w/]+[!?]?|[+-]?inf|[-–—*.?_/x]+"
)
NUMERAL = re.compile(
    r"""(?x)
    (?P<before>[<>≤≥~≈*(\[]=?|[eE](?=\s?\d))?\s*
    (?P<sign>[-+−–])?\s*[$€£¥]?\s*(?P<late_sign>[-−])?
    (?P<digits>
        \d{1,3}(?:[ \u00a0\u202f\u2009'’]\d{3})+(?:[.,]\d+)?
      | \d{1,3}(?:,\d{2,3})*(?:,\d{3})(?:\.\d+)?
      | \d{1,3}(?:\.\d{3})+(?:,\d+)?
      | \d+[.,]?\d* | [.,]\d+
    )
    (?P<power>[eEdD][-+]?\d{1,3})?
    (?P<after>-|\s*(?:[*#%†‡?!°€$£)\](\[]|[^\W\d_]).*)?
    """
)


def tidy(cell: str) -> str:
    """Without the padding, quotes and invisible marks that spreadsheets leave."""
    return cell.strip(" \t\u00a0\u200b\ufeff").removeprefix('="').strip("\"'").strip()


def kind_of(shape: str) -> int:
    if not shape:
        return EMPTY
    if len(shape) > 80:
        return TEXT
    if "9" not in shape:
        return GAP if GAP_WORDS.fullmatch(shape) else TEXT
    if date_layout(shape):
        return DATE
    return TIME if CLOCK.fullmatch(shape) else NUMBER if NUMERAL.fullmatch(shape) else TEXT


@dataclass(frozen=True, eq=False)
class Cells:
    """A column of text. Cell i has the shape `shapes[codes[i]]`."""

    text: NDArray[np.object_]
    codes: Ints
    shapes: list[str]

    @classmethod
    def of(cls, cells: Sequence[str]) -> "Cells":
        joined = "\0".join(cells)
        if re.search("[ \t\"'\u00a0\u200b\ufeff]", joined):
            joined = "\0".join(cells := list(map(tidy, cells)))
        known: dict[str, int] = {}
        codes = [known.setdefault(shape, len(known)) for shape in joined.translate(NINES).split("\0")]
        return cls(np.array(cells, dtype=object), np.array(codes), list(known))

    @cached_property
    def kinds(self) -> NDArray[np.int8]:
        return np.array([kind_of(shape) for shape in self.shapes], dtype=np.int8)[self.codes]

    def take(self, rows: Ints) -> "Cells":
        codes, used = pd.factorize(self.codes[rows])
        return Cells(self.text[rows], codes, [self.shapes[code] for code in used])

    def groups(self, kind: int) -> list[tuple[str, Ints]]:
        """Each shape of this kind, with the rows that have it."""
        rows = np.flatnonzero(self.kinds == kind)
        rows = rows[np.argsort(self.codes[rows], kind="stable")]
        parts = np.split(rows, np.flatnonzero(np.diff(self.codes[rows])) + 1)
        return [(self.shapes[self.codes[part[0]]], part) for part in parts if part.size]
