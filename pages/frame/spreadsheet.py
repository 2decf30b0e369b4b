"""Columns as the text of a CSV file."""

import csv
import io
import math
from collections.abc import Iterable, Mapping

FORMULA = ("=", "+", "-", "@", "\t", "\r")


def to_csv(columns: Mapping[str, Iterable[object]]) -> str:
    """A header that a spreadsheet would run as a formula gets an apostrophe first.

    Cells hold only numbers and dates.
    """
    out = io.StringIO()
    out.write("\ufeff")  # so that Excel reads units such as m³/s
    headers = [f"'{header}" if header.lstrip().startswith(FORMULA) else header for header in columns]
    csv.writer(out, quoting=csv.QUOTE_ALL).writerow(headers)
    csv.writer(out).writerows([_cell(value) for value in row] for row in zip(*columns.values(), strict=True))
    return out.getvalue()


def _cell(value: object) -> object:
    if not isinstance(value, float):
        return value
    if math.isnan(value):
        return ""
    return "unbounded" if value == math.inf else f"{value:.12g}"
