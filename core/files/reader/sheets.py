"""Which sheet of a workbook holds the data."""

import datetime
import re
from collections.abc import Sequence
from itertools import zip_longest

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from .cells import TEXT, kind_of_text

Values = Sequence[Sequence[object]]
FULL = 20  # rows with a number
ABOUT = re.compile(r"(?i)(table of )?contents?|toc|notes?|read ?me|meta ?data|about|cover|info|inhalt\w*")


def data_sheet(book: CalamineWorkbook) -> tuple[str, Values]:
    """The first that is full of numbers. A contents sheet is a last resort, and then a hidden one."""
    worksheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    ranks: dict[str, tuple[bool, bool, bool, int]] = {}
    for sheet in worksheets:
        loaded = book.get_sheet_by_name(sheet.name)
        rows = [row for row in loaded.to_python(nrows=200) if any(map(_is_numeric, row))]
        shown = sheet.visible == SheetVisibleEnum.Visible
        data = not (ABOUT.fullmatch(sheet.name.strip()) or _lists_contents(rows))
        if shown and data and len(rows) >= FULL:
            return sheet.name, loaded.to_python(False)
        ranks[sheet.name] = len(rows) > 2, shown, data, min(len(rows), FULL)
    name = max(ranks, key=lambda name: ranks[name])
    return name, book.get_sheet_by_name(name).to_python(False)


def _is_numeric(cell: object) -> bool:
    return isinstance(cell, int | float) or (isinstance(cell, str) and cell.strip(" -")[:1].isdigit())


def _is_phrase(cell: object) -> bool:
    return isinstance(cell, str) and bool(re.search(r"[^\W\d]{3}", cell)) and kind_of_text(cell) == TEXT


def _lists_contents(rows: Values) -> bool:
    """Each row describes something else in words, with a few numbers and no date of its own."""
    most = 0.8 * len(rows)
    columns = list(zip_longest(*(row[:30] for row in rows)))
    if any(len({cell for cell in column if isinstance(cell, datetime.date)}) > most for column in columns):
        return False
    measured = sum(isinstance(cell, float) and not cell.is_integer() for row in rows for cell in row[:30])
    numbers = sum(_is_numeric(cell) for column in columns for cell in column)
    described = any(len(set(filter(_is_phrase, column))) > most for column in columns)
    return described and measured < len(rows) / 2 and numbers < 6 * len(rows)
