"""From a table to one series, with an account of every guess."""

import re
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ...arrays import MOST_STEPS, Floats, count, observed
from ...errors import RiffleError
from ...series import Axis, Series
from ...words import listing, plural, quoted
from ..sampling import trimmed
from .cells import NUMBER, TEXT
from .dates import Times, impossible_date
from .grid import to_grid
from .numbers import read_values
from .options import Question, ReadOptions
from .table import Table, read_table
from .text import TOO_LONG
from .timing import NAMES, Column, find_times, is_ordered, is_regular

CODE = re.compile(
    r"(.*[ _.-])?(cd|code|flag|id|no|number|qual\w*|q[ac]|status|station|site|lat\w*|lon\w*|symbol|unnamed.*)"
)


@dataclass(frozen=True, eq=False)
class Reading:
    """`measures` lists the columns that could be analysed, and `headers` every column."""

    series: Series
    column: str
    measures: list[str]
    headers: list[str]
    sheets: list[str]
    tables: int
    notes: list[str]


def read(data: bytes, options: ReadOptions | None = None) -> Reading:
    """A series on a regular grid. Raises Question if the file is ambiguous, RiffleError if unusable."""
    options = options or ReadOptions()
    return read_column(read_table(data, options), options)


def read_column(table: Table, options: ReadOptions) -> Reading:
    notes = list(table.notes)
    wanted = table.find(options.column) if options.column else None
    times = _times(table, options, wanted, notes)
    measures = _measures(table, times)
    if wanted is None and not measures:
        raise RiffleError(
            "There are dates or positions here, but no column of values; add one, or choose no dates."
        )
    column = table.columns[measures[0] if wanted is None else wanted]
    if not (column.cells.kinds == NUMBER).any():
        others = listing((quoted(table.headers[j]) for j in measures), last="or")
        raise RiffleError(
            f"The column {quoted(column.heading.header)} holds no numbers; choose {others or 'another'}."
        )
    if wanted is None and len(measures) > 1:
        notes.append(
            f"Chose {quoted(column.heading.header)}, the first of {len(measures)} columns of values."
        )
    values = read_values(column.cells, table.decimal, options, notes)
    if times is None:
        grid, axis = _in_order(table, values, options, notes), Axis()
    else:
        times = _one_group(table, times, options, notes)
        _note_unplaced(table, times, values, notes)
        grid, axis = to_grid(times, values, table.lines, options, notes)
    heading = column.heading
    series = trimmed(
        Series(grid, axis, heading.name if heading.given else "Value", heading.units, axis.natural_period)
    )
    if series.n < 2:
        raise RiffleError(f"The column {quoted(heading.header)} has fewer than two values; choose another.")
    if series.missing:
        notes.append(f"Left {plural(series.missing, 'gap')} in place, where a step has no value.")
    names = [table.headers[j] for j in measures]
    return Reading(series, heading.header, names, table.headers, table.sheets, table.tables, notes)


def _times(table: Table, options: ReadOptions, wanted: int | None, notes: list[str]) -> Times | None:
    if options.time == "none":
        return None
    chosen = table.find(options.time) if options.time else None
    times = find_times(table.columns, chosen, options.dates, notes)
    if times is None or (chosen is None and wanted in times.columns):
        notes.append("Found no dates or positions, so the values are taken in order, one step apart.")
        return None
    what = "dates" if times.dated else "years" if times.is_year else "positions"
    notes.append(f"Took the {what} from {listing(quoted(table.headers[j]) for j in times.columns)}.")
    return times


def _measures(table: Table, times: Times | None) -> list[int]:
    """Columns of values, the likeliest first: those that vary, are not codes, and are not one more clock."""
    numeric = [
        j for j, c in enumerate(table.columns) if c.mostly(NUMBER) and not (times and j in times.columns)
    ]
    numeric = numeric or [
        j for j, c in enumerate(table.columns) if count(c.numbers) > 1 and not (times and j in times.columns)
    ]
    fullest = max((count(table.columns[j].numbers) for j in numeric), default=0)

    def doubts(j: int) -> tuple[bool, bool, bool, bool]:
        column = table.columns[j]
        seen = observed(column.numbers)
        code = bool(CODE.fullmatch(column.key)) or bool(re.match(r"0\d{3}", column.cells.text[0]))
        return bool(seen.min() == seen.max()), _is_clock(column, times), code, seen.size < fullest / 4

    ranked = sorted(numeric, key=doubts)
    return [j for j in ranked if not any(doubts(j)[:2])] or ranked


def _is_clock(column: Column, times: Times | None) -> bool:
    calendar = any(
        re.fullmatch(NAMES[name], column.key) for name in ("year", "month", "day", "hour", "day of year")
    )
    if calendar and times and column.whole_within(0, 2200) and column.key != "mm":
        return True
    if not is_ordered(column.numbers):
        return False
    if times is None or not times.dated:
        return is_regular(column.numbers) and abs(np.median(np.diff(observed(column.numbers)))) == 1
    years = 1970 + times.values / 31_556_952
    return bool(np.fmax.reduce(np.abs(column.numbers - years), initial=0) < 1.1) or (
        is_regular(column.numbers) and column.whole_within(0, 3e6)
    )


def _in_order(table: Table, values: Floats, options: ReadOptions, notes: list[str]) -> Floats:
    blanks = table.after_blank
    if blanks.any():
        # A blank row is how a spreadsheet saves a gap in a lone column.
        lone = len(table.columns) == 1 and blanks[1:].min() == 0
        as_gaps = options.blanks == "gap" or (lone and not options.blanks)
        notes.append(
            f"{'Took as gaps' if as_gaps else 'Skipped'} "
            f"{plural(int(blanks.sum()), 'blank row')} among the values."
        )
        if as_gaps:
            values = np.insert(values, np.repeat(np.arange(values.size), blanks), np.nan)
    if values.size > MOST_STEPS:
        raise RiffleError(TOO_LONG)
    return values


def _one_group(table: Table, times: Times, options: ReadOptions, notes: list[str]) -> Times:
    """Where each date comes once for each of several sites, keep one site."""
    placed = ~np.isnan(times.values)
    if np.unique(times.values[placed]).size > 0.75 * placed.sum() or (options.repeats and not options.group):
        return times
    for column in table.columns:
        if not (column.mostly(TEXT) or CODE.fullmatch(column.key)):
            continue
        codes, names = pd.factorize(column.cells.text)
        if (
            1 < len(names) <= 200
            and not pd.DataFrame({"group": codes, "at": times.values})[placed].duplicated().any()
        ):
            if options.group not in names:
                message = (
                    f"The dates are repeated for each {quoted(column.heading.header)}; choose one of them."
                )
                raise Question(message, "group", {name: name for name in names if name})
            notes.append(f"Kept the rows where {quoted(column.heading.header)} is {quoted(options.group)}.")
            kept = column.cells.text == options.group
            return replace(times, values=np.where(kept, times.values, np.nan), elsewhere=~kept)
    return times


def _note_unplaced(table: Table, times: Times, values: Floats, notes: list[str]) -> None:
    for row in times.impossible[~np.isnan(values[times.impossible])][:1]:
        raise impossible_date(
            table.lines[row], " ".join(table.columns[j].cells.text[row] for j in times.columns)
        )
    lost = np.isnan(times.values) & ~np.isnan(values) & ~np.asarray(times.elsewhere)
    if lost.any():
        notes.append(
            f"Set aside {plural(int(lost.sum()), 'value')} with no date or position "
            f"(line {listing(table.lines[lost][:50])})."
        )
