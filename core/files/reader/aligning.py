"""Columns that only spaces separate, where a blank cell or a lone flag would shift the cells after it."""

import re
from collections import Counter

import numpy as np

from ...arrays import Floats
from .cells import TEXT, Row, Rows, kind_of_text

RUN_TOGETHER = re.compile(r"(?<=\d)-(?=\d+\.\d|999)")  # a wide negative number in a fixed-width table
TOKEN = re.compile(r"""(?:"[^"]*"|[^ \t])+""")


def words(line: str) -> Row:
    line = RUN_TOGETHER.sub(" -", line) if "-" in line else line
    return tuple(line.split() if line.isascii() and '"' not in line else TOKEN.findall(line))


def realigned(rows: Rows, lines: list[str]) -> Rows:
    numeric = [i for i, row in enumerate(rows) if row and row[0][-1:].isdigit()]
    if not numeric:
        return rows
    width = _full_width([rows[i] for i in numeric])
    full = [i for i in numeric if len(rows[i]) == width][:200]
    centres = _centres([lines[i] for i in full], width)
    wordless = all(kind_of_text(cell) != TEXT for cell in rows[full[0]])
    for i in [i for i in numeric if len(rows[i]) != width]:
        if len(rows[i]) > width and wordless:
            unflagged = [cell for cell in rows[i] if not cell.isalpha()]
            rows[i] = unflagged if len(unflagged) == width else rows[i]
        elif len(rows[i]) < width and centres is not None:
            rows[i] = _placed(rows[i], lines[i], centres)
    return rows


def _full_width(rows: Rows) -> int:
    """The usual number of cells, or a greater one that several rows fill with numbers."""
    widths = Counter(map(len, rows))
    samples = {len(row): row for row in reversed(rows)}
    filled = [w for w, row in samples.items() if widths[w] > 2 and all(cell[-1].isdigit() for cell in row)]
    return max([widths.most_common(1)[0][0], *filled])


def _centres(lines: list[str], width: int) -> Floats | None:
    """Where each column lies across the page, if the columns are lined up."""
    spans = np.array([found for found in map(_spans, lines) if len(found) == width])
    if not spans.size:
        return None
    left, right = spans[..., 0].min(axis=0), spans[..., 1].max(axis=0)
    return (left + right) / 2 if (left[1:] > right[:-1]).all() else None


def _placed(row: Row, line: str, centres: Floats) -> Row:
    places = [int(np.abs(centres - (start + end) / 2).argmin()) for start, end in _spans(line)]
    if not len(set(places)) == len(places) == len(row):
        return row
    cells = dict(zip(places, row, strict=True))
    return [cells.get(place, "") for place in range(centres.size)]


def _spans(line: str) -> list[tuple[int, int]]:
    return [found.span() for found in TOKEN.finditer(line.expandtabs())]
