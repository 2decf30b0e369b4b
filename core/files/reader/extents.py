"""How far a workbook's cells reach, found before it is opened.

The library fills in every cell up to the furthest that holds something, so a tiny file could exhaust memory.
"""

import io
import re
import struct
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass

from ...errors import RiffleError
from .archives import ZIP, holds_workbook, read_part
from .compound import workbook_streams
from .decoding import PACKED

MOST_UNPACKED = 200 * 2**20
MOST_SPANNED = 10_000_000
SPARE_CELLS = 1_000_000  # empty ones, in all the sheets together
ROW_COST = 3  # a row takes as much memory as this many cells, however narrow it is
SPAN_PER_FILLED = 4  # so that a large, patchy table is not taken for a stray cell
XLSX_CELL = re.compile(rb"""\sr=["']([A-Za-z]{1,7})(\d{1,12})["'][^<>]*(?<!/)>(?!\s*</)""")
XLSX_BARE_CELL = re.compile(rb"<(?:\w+:)?c(?![^<>]*\sr=)[\s>/]")
XLSX_ROW = re.compile(rb"""<(?:\w+:)?row\b(?:[^<>]*?\sr=["'](\d{1,12}))?""")
ODS_PART = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)([\s/][^>]*)?>")
XLS_VALUES = {0x0006, 0x00D6, 0x00FD, 0x0203, 0x0204, 0x0205, 0x027E}  # records that hold one cell
XLS_RUN, XLS_START, XLS_LOCK = 0x00BD, 0x0809, 0x002F  # numbers along a row; a new sheet; a password


@dataclass
class Extent:
    """The last row and column of a sheet that hold something, and how many cells do."""

    height: int = 0
    width: int = 0
    filled: int = 0

    def add(self, row: int, column: int, cells: int = 1) -> None:
        self.height, self.width = max(self.height, row), max(self.width, column)
        self.filled += cells

    @property
    def span(self) -> int:
        return self.height * self.width


def require_modest(data: bytes) -> None:
    sheets = list(_zipped(data) if data.startswith(ZIP) else _xls(data))
    largest = max(sheets, key=lambda sheet: sheet.span, default=Extent())
    allowed = SPARE_CELLS + SPAN_PER_FILLED * sum(sheet.filled for sheet in sheets)
    if sum(sheet.span + ROW_COST * sheet.height for sheet in sheets) > allowed:
        raise RiffleError(
            f"A sheet reaches to row {largest.height:,} and column {largest.width:,} but is nearly empty; "
            "delete its stray cells, or save the data as CSV."
        )
    if largest.span > MOST_SPANNED:
        raise RiffleError("A sheet spans more than 10 million cells; keep only the columns you need.")


def _zipped(data: bytes) -> Iterator[Extent]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if not holds_workbook(archive):
            raise RiffleError(PACKED)
        if sum(part.file_size for part in archive.infolist()) > MOST_UNPACKED:
            raise RiffleError(
                "This workbook unpacks to more than 200 MB; save only the sheet you need, as CSV."
            )
        for part in archive.infolist():
            content = read_part(archive, part, part.file_size)
            if part.filename == "content.xml":
                yield from _ods(content)
            elif b"sheetData" in content:
                yield _xlsx(content)


def _xlsx(content: bytes) -> Extent:
    cells = XLSX_CELL.findall(content)
    columns = {letters.upper() for letters, _ in cells}
    widest = max(columns, key=lambda letters: (len(letters), letters), default=b"")
    width = sum((letter - 64) * 26**place for place, letter in enumerate(widest[::-1]))
    extent = Extent(max((int(row) for _, row in cells), default=0), width, len(cells))
    if XLSX_BARE_CELL.search(content):  # a cell with no address follows the one before
        parts, row = XLSX_ROW.split(content), 0
        for number, inside in zip(parts[1::2], parts[2::2], strict=True):
            row = int(number) if number else row + 1
            if filled := len(re.findall(rb"</(?:\w+:)?(?:v|is)>", inside)):
                extent.add(row, width + len(XLSX_BARE_CELL.findall(inside)), filled)
    return extent


def _ods(content: bytes) -> list[Extent]:
    sheets = [Extent()]
    row = column = 0
    for kind, attributes in ODS_PART.findall(content):
        repeated = re.search(rb"-repeated=.(\d{1,12})", attributes)
        times = int(repeated[1]) if repeated else 1
        if kind == b"table":
            sheets.append(Extent())
            row = 0
        elif kind == b"table-row":
            row, column = row + times, 0
        else:
            column += times
            if b"value" in attributes:
                sheets[-1].add(row, column)
    return sheets


def _xls(data: bytes) -> list[Extent]:
    """Each record opens with its kind and its length, and a cell's goes on with its row and column."""
    sheets = [Extent()]
    for stream in workbook_streams(data):
        at = 0
        while at + 8 <= len(stream):
            kind, length, row, column = struct.unpack_from("<4H", stream, at)
            if kind in XLS_VALUES:
                sheets[-1].add(row + 1, column + 1)
            elif kind == XLS_RUN:
                sheets[-1].add(row + 1, column + length // 6 - 1, length // 6 - 1)
            elif kind == XLS_START:
                sheets.append(Extent())
            elif kind == XLS_LOCK:
                return []  # the records are scrambled, and the library will refuse them
            at += 4 + length
    return sheets
