"""Rows of text from an xlsx, xls or ods workbook."""

import datetime
import io
import re

from python_calamine import CalamineWorkbook

from ...errors import RiffleError
from ...words import listing, quoted
from .cells import TEXT, Rows, kind_of_text
from .decoding import FULL_WIDTH
from .extents import require_modest
from .options import Refusal
from .sheets import Values, data_sheet

UNREADABLE = "This is not a workbook that can be opened; save it again as xlsx or CSV, without a password."


def is_workbook(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def read_sheet(data: bytes, wanted: str) -> tuple[Rows, str, list[str]]:
    """The rows of the wanted sheet, or of the first that is full of numbers; its name; every name."""
    try:
        require_modest(data)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        names = book.sheet_names
        if wanted and wanted not in names:
            if not (wanted.isdecimal() and 1 <= int(wanted[:9]) <= len(names)):
                raise Refusal(
                    f"There is no sheet {quoted(wanted)}; choose {listing(map(quoted, names), last='or')}.",
                    "sheet",
                )
            wanted = names[int(wanted) - 1]
        chosen, values = (
            (wanted, book.get_sheet_by_name(wanted).to_python(False)) if wanted else data_sheet(book)
        )
    except (RiffleError, KeyboardInterrupt):
        raise
    except BaseException:  # a panic in the Rust library is not an Exception
        raise RiffleError(UNREADABLE) from None
    return _as_rows(values), chosen, names


def as_text(rows: Rows) -> str:
    """The lines of a text file that was opened into a single column; nothing for an ordinary sheet."""
    sample = [[cell for cell in row if cell] for row in rows[:200] if any(row)]
    lines = sum(kind_of_text(row[0]) == TEXT and bool(re.search(r"\d", row[0])) for row in sample)
    if any(len(row) > 1 for row in sample) or lines <= len(sample) / 2:
        return ""
    return "\n".join(" ".join("".join(row).splitlines()) for row in rows)


def _as_rows(values: Values) -> Rows:
    rows = [["" if cell == "" else _text(cell) for cell in row] for row in values]
    clocks = {j for row in values[:200] for j, cell in enumerate(row) if _is_time_of_day(cell)}
    for j in clocks:
        # A time of 24:00 or later comes as a date in the first days of the workbook's calendar.
        late = {i: cell for i, row in enumerate(values) if isinstance(cell := row[j], datetime.date)}
        if late and (first := min(cell.year for cell in late.values())) in (1900, 1904):
            last = datetime.timedelta()
            for i, cell in late.items():
                elapsed = _elapsed(cell, first)
                if first == 1900 and elapsed.days == 59 and elapsed <= last:  # 29 February comes as the 28th
                    elapsed += datetime.timedelta(days=1)
                rows[i][j], last = _text(elapsed), elapsed
    return list(rows)


def _is_time_of_day(cell: object) -> bool:
    return isinstance(cell, datetime.time) and cell != datetime.time()


def _elapsed(moment: datetime.date, calendar: int) -> datetime.timedelta:
    """Day 1 is 1 January 1900, and 29 February 1900 is counted; or else day 0 is 1 January 1904."""
    if not isinstance(moment, datetime.datetime):
        moment = datetime.datetime.combine(moment, datetime.time())
    if calendar == 1904:
        return moment - datetime.datetime(1904, 1, 1)
    return moment - datetime.datetime(1899, 12, 31 if moment < datetime.datetime(1900, 3, 1) else 30)


def _text(cell: object) -> str:
    if isinstance(cell, float):
        text = f"{cell:.15g}"
        like_thousands = text[-4:-3] == "." and "e" not in text
        return f"{text}0" if like_thousands else text
    if isinstance(cell, datetime.datetime):
        return str(
            (cell + datetime.timedelta(milliseconds=500) if cell.year < 9999 else cell).replace(microsecond=0)
        )
    if isinstance(cell, datetime.time):
        cell = datetime.datetime.combine(datetime.date.min, cell) - datetime.datetime.min
    if isinstance(cell, datetime.timedelta) and cell.days >= 0:
        seconds = round(cell.total_seconds())
        return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"
    text = str(cell).replace("\0", "")
    return text if text.isascii() else text.translate(FULL_WIDTH)
