"""Finding the rows that hold data, among titles, comments, footers and other tables."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import zip_longest

import numpy as np

from ...arrays import Flags, Ints, runs
from ...errors import RiffleError
from .cells import DATE, EMPTY, GAP, GAP_WORDS, NUMBER, TEXT, TIME, Cells, tidy
from .spellings import month_number
from .text import COMMENT

MOST_COLUMNS = 500
MOST_CELLS = 5_000_000
FORMAT_CODE = re.compile(r"\d+[sdn]")  # a row of these gives each column's width and type
SUMMARY = re.compile(r"(?i)\b(total|sum|mean|average|count|min|max|median)")
NO_DATA = "No column of numbers was found; give one value in each row, with or without dates."


@dataclass(frozen=True, eq=False)
class Sheet:
    """Every row of a file by column. `blocks` holds the row numbers of each table in it."""

    rows: list[list[str]]
    columns: list[Cells]
    blank: Flags
    blocks: list[Ints]


def upright(rows: list[list[str]], notes: list[str]) -> list[list[str]]:
    """Turn a table whose series runs across the page."""
    if len(rows) > 40:
        return rows
    filled = [[tidy(cell) for cell in row] for row in rows if sum(map(bool, row)) > 1]
    months = [i for i, row in enumerate(filled) if month_number(row[0])]
    if len(months) == 12 and months[0] and all(re.fullmatch(r"\d{4}", y) for y in filled[months[0] - 1][1:3]):
        filled = [filled[months[0] - 1], *(filled[i] for i in months)]
    elif not (0 < len(filled) <= 3 and len(filled[-1]) > 15 and sum(map(any, rows)) < 8):
        return rows
    notes.append("The series runs along the rows, so the table was turned.")
    return [list(column) for column in zip_longest(*filled, fillvalue="")]


def is_comment(row: list[str]) -> bool:
    first = tidy(row[0]) if row else ""
    return first.startswith(COMMENT) and not (
        len(first) > 1 and GAP_WORDS.fullmatch(first) and first.isupper()
    )


def survey(rows: list[list[str]]) -> Sheet:
    lengths = Counter(map(len, rows))
    usual = max(lengths, key=lambda length: lengths[length] * min(length, 20), default=0)
    width = min(max(lengths, default=0), 2 * usual + 8, MOST_COLUMNS)
    if width * len(rows) > MOST_CELLS:
        raise RiffleError("This table has more than 5 million cells; keep only the columns you need.")
    if not width:
        raise RiffleError(NO_DATA)
    columns = [Cells.of([row[j] if j < len(row) else "" for row in rows]) for j in range(width)]
    kinds = np.array([column.kinds for column in columns])
    blank = (kinds == EMPTY).all(axis=0)
    aside = np.zeros(len(rows), dtype=bool)
    for i in np.flatnonzero((kinds[0] == TEXT) | (kinds[0] == GAP) | _ends_in_letter(columns[0])):
        aside[i] = is_comment(rows[i]) or is_format_row(rows[i])
    kinds[:, aside] = EMPTY
    return Sheet(rows, columns, blank, _blocks(rows, columns, kinds, blank | aside))


def _ends_in_letter(cells: Cells) -> Flags:
    return np.array([shape[-1:].isalpha() for shape in cells.shapes])[cells.codes]


def is_format_row(row: list[str]) -> bool:
    cells = [cell for cell in map(tidy, row[:3] if len(row) > 2 else row) if cell]
    return len(cells) > 1 and all(map(FORMAT_CODE.fullmatch, cells))


def _blocks(rows: list[list[str]], columns: list[Cells], kinds: Ints, neutral: Flags) -> list[Ints]:
    valued = kinds >= NUMBER
    lively = valued.any(axis=0)
    counts = valued[:, lively].sum(axis=1)
    if not (kinds == NUMBER).any():
        raise RiffleError(NO_DATA)
    # The key is the first column that holds a date or a number in most rows.
    key = int(np.argmax(counts >= 0.6 * counts.max()))
    others = (
        (counts > 0) & (np.arange(len(kinds)) != key) & (2 * counts >= (kinds[:, lively] == TEXT).sum(axis=1))
    )
    others &= counts >= min(0.05 * counts.max(), 5)
    keyed = valued[key]
    supported = (kinds[others] == NUMBER).any(axis=0)
    wordy = (kinds[others] == TEXT).sum(axis=0) > valued[others].sum(axis=0) + 1
    if supported.sum() > 2 or (others.any() and (kinds[key] == NUMBER).sum() < 3):
        strong = supported & (keyed | (kinds[key] <= GAP)) & ~wordy
        labelled = (kinds[:key] == TEXT) & ((kinds[:key, lively] == TEXT).mean(axis=1) < 0.3)[:, None]
        strong &= ~labelled.any(axis=0)
    else:
        strong = kinds[key] == NUMBER
    weak = ~strong & ~neutral & ((keyed & ~wordy) | ~(kinds == TEXT).any(axis=0) | (kinds[key] == DATE))
    if not others.any():
        # With no dates to go by, a lone word in place of a value is a gap.
        lone = np.flatnonzero(~(strong | weak | neutral) & (np.cumsum(strong) > 2))
        weak[
            [i for i in lone if len(columns[key].text[i]) < 12 and not SUMMARY.search(" ".join(rows[i]))]
        ] = True
    starts, lengths = runs(strong | weak | neutral)
    segments = [np.arange(start, start + length) for start, length in zip(starts, lengths, strict=True)]
    segments = [_trimmed(segment, strong, weak) for segment in segments if strong[segment].any()]
    if not segments:
        raise RiffleError(NO_DATA)
    blocks = _joined(segments, rows, columns[key], has_key=bool(others.any()))
    longest = max(map(len, blocks))
    return [
        _without_preamble(block, columns[key], kinds)
        for block in blocks
        if len(block) >= min(longest, max(longest / 10, 5))
    ]


def _trimmed(segment: Ints, strong: Flags, weak: Flags) -> Ints:
    """From the first row with a value to the last, and the unbroken run of gaps just before."""
    first, last = segment[strong[segment]][[0, -1]]
    while first > segment[0] and weak[first - 1]:
        first -= 1
    span = np.arange(first, last + 1)
    return span[(strong | weak)[span]]


def _joined(segments: list[Ints], rows: list[list[str]], key: Cells, has_key: bool) -> list[Ints]:
    """A note or a repeated header does not end a table; starting again from the same key does."""
    blocks, seen = [[segments[0]]], set(key.text[segments[0][:5000]])
    for segment in segments[1:]:
        last = blocks[-1][-1]
        between = " ".join(" ".join(rows[i]) for i in range(last[-1] + 1, min(segment[0], last[-1] + 30)))
        restarts = (
            has_key
            and len(seen) > 1
            and key.text[segment[0]] in seen
            and key.text[segment[0]] != key.text[last[-1]]
        )
        preamble = len(blocks[-1]) == 1 and len(last) < 3 and (last[0] == 0 or segment[0] - last[-1] > 2)
        footer = len(segment) < 3 and (SUMMARY.search(between) or segment[0] - last[-1] > 3)
        unlike = key.kinds[segment[-1]] != key.kinds[last[-1]] and TIME not in key.kinds[segment[-1:]]
        if restarts or preamble or footer or unlike:
            blocks.append([])
            seen = set()
        blocks[-1].append(segment)
        seen.update(key.text[segment[:5000]])
    return [np.concatenate(block) for block in blocks]


def _without_preamble(block: Ints, key: Cells, kinds: Ints) -> Ints:
    """Drop an opening row of numbers that is really a heading: a span of years, or months as 1 to 12."""
    if len(block) < 4:
        return block
    filled = (kinds[:, block[:4]] > EMPTY).sum(axis=0)
    span = key.text[block[0]] == key.text[block[1]] and 2 * filled[0] < filled[1]
    unkeyed = filled[0] >= 12 and key.kinds[block[0]] == EMPTY
    return block[1:] if span or unkeyed else block
