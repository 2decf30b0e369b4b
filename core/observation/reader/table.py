"""From the bytes of a file to a table of named columns."""

import re
from dataclasses import dataclass

import numpy as np

from ...arrays import Flags, Ints, runs
from ...errors import RiffleError
from ...words import listing, plural, quoted
from .blocks import Sheet, survey, upright
from .cells import EMPTY, NUMBER, Cells, tidy
from .headers import Heading, find_headings, headings, require_whole_numbers
from .numbers import decimal_evidence, to_numbers
from .options import MOST_BYTES, ReadOptions
from .spellings import month_number
from .text import text_rows
from .timing import Column, is_ordered
from .workbook import is_workbook, read_sheet

PREVIEW = 12


@dataclass(frozen=True, eq=False)
class Table:
    """`lines` gives each row's line in the file, and `after_blank` the blank lines just before it."""

    columns: list[Column]
    lines: Ints
    after_blank: Ints
    decimal: set[str]
    notes: list[str]
    sheets: list[str]
    tables: int

    @property
    def headers(self) -> list[str]:
        return [column.heading.header for column in self.columns]

    def find(self, wanted: str) -> int:
        """A column by its header, or by its position counted from 1."""
        tests = (
            lambda j, heading: heading.header == wanted,
            lambda j, heading: (
                " ".join(wanted.lower().split()) in (heading.header.lower(), heading.name.lower())
            ),
            lambda j, heading: str(j + 1) == wanted.strip(),
        )
        for test in tests:
            for j, column in enumerate(self.columns):
                if test(j, column.heading):
                    return j
        raise RiffleError(
            f"There is no column {quoted(wanted)}; choose {listing(map(quoted, self.headers), 10, 'or')}."
        )


def read_table(data: bytes, options: ReadOptions) -> Table:
    if len(data) > MOST_BYTES:
        raise RiffleError(
            "This file is larger than 20 MB; keep only the columns and the years that you need."
        )
    if not data.strip():
        raise RiffleError("This file is empty; choose one that holds a column of numbers.")
    notes: list[str] = []
    sheets, delimiter = list[str](), ""
    if is_workbook(data):
        rows, name, sheets = read_sheet(data, options.sheet)
        notes += [f"Read the sheet {quoted(name)}, one of {len(sheets)}."] * (len(sheets) > 1)
    else:
        rows, delimiter = text_rows(data, options, notes)
    sheet = survey(upright(rows, notes))
    block = _chosen_block(sheet, options.table, notes)
    forced = options.header == "yes" and block[0] == np.argmin(sheet.blank) and len(block) > 1
    block = block[1:] if forced else block

    cells = [column.take(block) for column in sheet.columns]
    width = max(j for j, column in enumerate(cells) if (column.kinds != EMPTY).any()) + 1
    used = [bool((column.kinds >= NUMBER).any()) for column in cells[:width]]
    if delimiter == "space":  # a stray note at the end of a few lines is not a column
        width = max(j for j in range(width) if used[j] or (cells[j].kinds != EMPTY).mean() > 0.5) + 1
    names, heading_rows = find_headings(sheet.rows, int(block[0]), used[:width], delimiter)
    if forced:
        heading_rows = [int(np.argmin(sheet.blank))]
        names = headings([tidy(cell) for cell in sheet.rows[heading_rows[0]]], [], width)
    if options.header == "no":
        names, heading_rows = headings([], [], width), []
    if delimiter == "comma" and heading_rows and (named := len(sheet.rows[heading_rows[-1]])) < width:
        for row in block[cells[named].kinds == NUMBER][:1]:
            require_whole_numbers(sheet.rows[row], named, row + 1)
    notes += _set_aside(sheet, block, heading_rows)

    decimal = set().union(*map(decimal_evidence, cells[:width]))
    columns = [_column(heading, column) for heading, column in zip(names, cells, strict=False)]
    after_blank = np.diff(np.cumsum(sheet.blank)[block], prepend=np.cumsum(sheet.blank)[block[0]])
    table = Table(columns, block + 1, after_blank, decimal, notes, sheets, len(sheet.blocks))
    return table if options.layout == "columns" else _months_stacked(table, options.layout == "months")


def _column(heading: Heading, cells: Cells) -> Column:
    """With a first reading of its numbers, good enough to tell what the column is for."""
    marks = decimal_evidence(cells)
    thousands = not marks and all(re.fullmatch(r"9,999|[^,]*", shape) for shape in cells.shapes)
    return Column(heading, cells, to_numbers(cells, {"."} if thousands else marks or {".", ","}))


def _chosen_block(sheet: Sheet, wanted: str, notes: list[str]) -> Ints:
    sizes = np.array([len(block) for block in sheet.blocks])
    if wanted and wanted not in map(str, range(1, sizes.size + 1)):
        raise RiffleError(
            f"This file has {plural(sizes.size, 'table')}; choose a number from 1 to {sizes.size}."
        )
    number = int(wanted) - 1 if wanted else int(np.argmax(sizes >= sizes.max() / 2))
    if sizes.size > 1:
        notes.append(f"The file holds {sizes.size} tables; read number {number + 1}.")
    return sheet.blocks[number]


def _set_aside(sheet: Sheet, block: Ints, heading_rows: list[int]) -> list[str]:
    aside: Flags = ~sheet.blank
    aside[block] = aside[heading_rows] = False
    starts, lengths = runs(aside)
    notes = [
        f"Took the names from line {heading_rows[-1] + 1}."
        if heading_rows
        else "Found no names for the columns."
    ]
    notes += [f"Took the units from line {row + 1}." for row in heading_rows[:-1][:1]]
    for start, length in list(zip(starts, lengths, strict=True))[:PREVIEW]:
        lines = f"line {start + 1}:" if length == 1 else f"lines {start + 1} to {start + length}, which begin"
        notes.append(f"Set aside {lines} {quoted(' '.join(sheet.rows[start][:20]))}.")
    if starts.size > PREVIEW:
        notes.append(f"Set aside {plural(int(lengths[PREVIEW:].sum()), 'more line')} without data.")
    return notes


def _months_stacked(table: Table, insist: bool) -> Table:
    """A table with a year in each row becomes three columns: year, month and value."""
    columns = table.columns
    years = next(
        (
            j
            for j, c in enumerate(columns[:4])
            if c.whole_within(1, 2200)
            and is_ordered(c.numbers)
            and np.nanmax(c.numbers) > np.nanmin(c.numbers)
        ),
        None,
    )
    named = [
        (j, month_number(c.key) or (int(c.key.lstrip("m")) if re.fullmatch(r"m?\d\d?", c.key) else 0))
        for j, c in enumerate(columns)
    ]
    months = [(j, month) for j, month in named if month]
    if months and years is None and len(table.lines) == 1:
        years = 0
    if not (len(months) == 12 and {month for _, month in months} == set(range(1, 13))):
        unnamed = (
            len(columns) in (13, 14)
            and years == 0
            and not columns[1].key
            and columns[0].whole_within(1000, 2200)
        )
        initials = "".join(column.key for column in columns[1:13]) == "jfmamjjasond"
        guessed = unnamed and np.unique(columns[0].numbers).size == len(table.lines)
        months = [(1 + (years or 0) + k, k + 1) for k in range(12)] if guessed or initials or insist else []
    if not months or years is None or months[-1][0] >= len(columns):
        if insist:
            raise RiffleError(
                "A table of months needs a column of years and twelve of values; read it as columns."
            )
        return table
    order = np.array([month for _, month in months])
    early = np.arange(12) < order.argmin()
    note = "Each row is a year and each column a month, so they were joined into one monthly series."
    notes = [*table.notes, note] + ["Each row's year is taken to be the one in which it ends."] * bool(
        early.any()
    )
    year = (columns[years].numbers[:, None] - early).ravel()
    stacked = Cells.of(np.transpose([columns[j].cells.text for j, _ in months]).ravel().tolist())
    parts = [Cells.of([f"{v:.0f}" for v in values]) for values in (year, np.tile(order, len(table.lines)))]
    names = headings(["Year", "Month", "Value"], [], 3)
    made = [_column(heading, cells) for heading, cells in zip(names, [*parts, stacked], strict=True)]
    return Table(
        made,
        np.repeat(table.lines, 12),
        np.zeros(year.size, int),
        table.decimal,
        notes,
        table.sheets,
        table.tables,
    )
