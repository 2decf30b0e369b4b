"""Rows of text from an xlsx, xls or ods workbook."""

import datetime
import io
import re
import zipfile

from python_calamine import CalamineWorkbook

from ...errors import RiffleError
from ...words import listing, quoted
from .cells import TEXT, Rows, kind_of_text
from .decoding import PACKED

MOST_UNPACKED = 200 * 2**20
MOST_CELLS = 10_000_000
UNREADABLE = "This is not a workbook that can be opened; save it again as xlsx or CSV, without a password."
ODS_PART = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)([\s/][^>]*)?>")


def is_workbook(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def read_sheet(data: bytes, wanted: str) -> tuple[Rows, str, list[str]]:
    """The rows of the wanted sheet, or of the first that is full of numbers; its name; every name."""
    try:
        if data.startswith(b"PK"):
            _require_modest(data)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        names = book.sheet_names
        if wanted and wanted not in names:
            if not (wanted.isdecimal() and 1 <= int(wanted[:9]) <= len(names)):
                raise RiffleError(
                    f"There is no sheet {quoted(wanted)}; choose {listing(map(quoted, names), last='or')}."
                )
            wanted = names[int(wanted) - 1]
        sheets = {
            name: book.get_sheet_by_name(name).to_python(False) for name in ([wanted] if wanted else names)
        }
    except (RiffleError, KeyboardInterrupt):
        raise
    except BaseException:  # a panic in the Rust library is not an Exception
        raise RiffleError(UNREADABLE) from None
    filled = {name: sum(any(map(_is_numeric, row)) for row in rows[:200]) for name, rows in sheets.items()}
    chosen = next((name for name in sheets if filled[name] >= min(max(filled.values()), 20)), None)
    if chosen is None:
        raise RiffleError(UNREADABLE)
    return [[_text(cell) for cell in row] for row in sheets[chosen]], chosen, names


def as_text(rows: Rows) -> str:
    """The lines of a text file that was opened into a single column; nothing for an ordinary sheet."""
    sample = [[cell for cell in row if cell] for row in rows[:200] if any(row)]
    lines = sum(kind_of_text(row[0]) == TEXT and bool(re.search(r"\d", row[0])) for row in sample)
    if any(len(row) > 1 for row in sample) or lines <= len(sample) / 2:
        return ""
    return "\n".join(" ".join("".join(row).splitlines()) for row in rows)


def _is_numeric(cell: object) -> bool:
    return isinstance(cell, int | float) or (isinstance(cell, str) and cell.strip(" -")[:1].isdigit())


def _text(cell: object) -> str:
    if isinstance(cell, float):
        text = f"{cell:.15g}"
        like_thousands = text[-4:-3] == "." and "e" not in text
        return f"{text}0" if like_thousands else text
    if isinstance(cell, datetime.datetime):
        return str(
            (cell + datetime.timedelta(milliseconds=500) if cell.year < 9999 else cell).replace(microsecond=0)
        )
    return str(cell).replace("\0", "")


def _require_modest(data: bytes) -> None:
    """The library fills in every cell up to the furthest one, so a tiny file could exhaust memory."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if not any(name.endswith((".xml", ".bin")) for name in archive.namelist()):
            raise RiffleError(PACKED)
        if sum(part.file_size for part in archive.infolist()) > MOST_UNPACKED:
            raise RiffleError(
                "This workbook unpacks to more than 200 MB; save only the sheet you need, as CSV."
            )
        for part in archive.infolist():
            with archive.open(part) as stream:
                content = stream.read(part.file_size + 1)
            extent = _ods_extent(content) if part.filename == "content.xml" else _xlsx_extent(content)
            if extent > MOST_CELLS:
                raise RiffleError(
                    "A sheet spans more than 10 million cells; delete its stray cells, or save it as CSV."
                )


def _xlsx_extent(content: bytes) -> int:
    columns = set(re.findall(rb"""\sr=["']([A-Za-z]+)\d""", content))
    widest = max(columns, key=lambda letters: (len(letters), letters.upper()), default=b"")
    width = sum((letter - 64) * 26**place for place, letter in enumerate(widest.upper()[::-1]))
    return width * max(map(int, re.findall(rb"""\sr=["'][A-Za-z]*(\d{1,12})""", content)), default=0)


def _ods_extent(content: bytes) -> int:
    row = column = height = width = 0
    for kind, attributes in ODS_PART.findall(content):
        repeated = re.search(rb"-repeated=.(\d{1,12})", attributes)
        times = int(repeated[1]) if repeated else 1
        if kind == b"table":
            row = 0
        elif kind == b"table-row":
            row, column = row + times, 0
        else:
            column += times
            if b"value" in attributes:
                height, width = max(height, row), max(width, column)
    return height * width
