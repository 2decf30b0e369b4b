"""Which columns say when or where each row was measured."""

import re
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ...arrays import Floats, observed
from ...errors import RiffleError
from ...words import quoted
from .cells import DATE, NUMBER, TEXT, TIME, Cells
from .dates import DAY, Times, clock_seconds, compose, read_compact, read_dates, with_century
from .headers import Heading
from .spellings import month_number, plain

NAMES = {
    "year": r"(water|hydro\w*|calendar)?[ _.]?(years?|yr|yyyy|yy|jahr|annee|an|ano|anno|jaar)|wy",
    "month": r"months?|mm|mo|mon|mn|mth|monat|mois|mes|mese|maand",
    "day": r"day|dd|dy|da|tag|jour|dia|giorno|dag",
    "hour": r"hour|hh|hr|stunde|heure|hora",
    "minute": r"min|minute|mi",
    "quarter": r"quarter|qtr|quartal|trimestre",
    "day of year": r"doy|jday|yday|julian([ _]?day)?|day[ _]of[ _]year",
}
ALONG = re.compile(
    r"(dist|depth|chainage|position|time|date|step|index|pentad|week|day|month|hour|year|period|obs).*|[tx]"
)


@dataclass(frozen=True, eq=False)
class Column:
    heading: Heading
    cells: Cells
    numbers: Floats

    @property
    def key(self) -> str:
        return plain(self.heading.name).strip("# ") if self.heading.given else ""

    def mostly(self, kind: int) -> bool:
        kinds = self.cells.kinds
        return bool((kinds == kind).sum() > max(0.5 * (kinds >= TEXT).sum(), 0))

    def whole_within(self, low: float, high: float) -> bool:
        seen = observed(self.numbers)
        return bool(seen.size and not (seen % 1).any() and np.mean((seen >= low) & (seen <= high)) > 0.97)


def find_times(columns: list[Column], chosen: int | None, order: str, notes: list[str]) -> Times | None:
    """From the chosen column, or else the best of: calendar parts, dates, years, a regular count."""
    parts = _calendar_parts(columns)
    if len(parts) > 1 and (chosen is None or chosen in parts.values()):
        composed = _composed(columns, parts, notes)
        dated = any(column.mostly(DATE) for column in columns)
        if not dated or chosen is not None or _distinct(composed.values):
            return composed
    for j in range(len(columns)) if chosen is None else [chosen]:
        if times := _dates_in(columns, j, order, notes):
            year = parts.get("year")
            if chosen is None and year is not None and columns[year].key and _distinct(columns[year].numbers):
                return _along(columns, year, notes)
            return times
    if chosen is not None:
        if not columns[chosen].mostly(NUMBER):
            raise RiffleError(
                f"The column {quoted(columns[chosen].heading.header)} holds no dates or numbers; "
                "choose another."
            )
        return _along(columns, chosen, notes)
    numeric = [
        j for j, column in enumerate(columns) if column.mostly(NUMBER) and np.ptp(observed(column.numbers))
    ]
    if sum(column.mostly(NUMBER) for column in columns) < 2:
        return None
    named = [
        j
        for j in numeric
        if j == parts.get("year") or (ALONG.fullmatch(columns[j].key) and is_ordered(columns[j].numbers))
    ]
    counting = [j for j in numeric[:1] if is_regular(columns[j].numbers)]
    best = sorted(named, key=lambda j: columns[j].key.startswith(("index", "obs", "step"))) + counting
    return _along(columns, best[0], notes) if best else None


def _distinct(values: Floats) -> bool:
    seen = observed(values)
    return bool(np.unique(seen).size == seen.size > 0)


def is_ordered(values: Floats) -> bool:
    steps = np.diff(observed(values))
    return bool(steps.size and max((steps >= 0).mean(), (steps <= 0).mean()) >= 0.85)


def is_regular(values: Floats) -> bool:
    steps = np.diff(observed(values))
    usual = np.median(steps) if steps.size else 0
    return bool(usual and np.mean(np.abs(steps - usual) < 0.12 * abs(usual)) > 0.8)


def _dates_in(columns: list[Column], j: int, order: str, notes: list[str]) -> Times | None:
    column = columns[j]
    if column.mostly(DATE):
        times: Times | None = read_dates(column.cells, order, notes)
    elif (
        column.mostly(NUMBER)
        and sum(other.mostly(NUMBER) for other in columns) > 1
        and (j < 3 or "date" in column.key)
    ):
        times = read_compact(column.numbers, column.key, notes)
    elif column.mostly(TIME) and not any(other.mostly(DATE) for other in columns):
        hours = np.unwrap(np.nan_to_num(clock_seconds(column.cells)), period=DAY) / 3600
        return Times(hours, False, "Hour", "hour", (j,))
    else:
        return None
    if times is None:
        return None
    times = replace(times, columns=(j,))
    if times.dated and not _distinct(times.values):
        for k, other in enumerate(columns):
            if other.mostly(TIME):
                return replace(times, values=times.values + clock_seconds(other.cells), columns=(j, k))
            if re.fullmatch(NAMES["hour"], other.key) and other.whole_within(0, 24):
                return replace(times, values=times.values + 3600 * other.numbers, columns=(j, k))
    return times


def _months(column: Column) -> Floats:
    if not column.mostly(TEXT):
        return column.numbers
    codes, names = pd.factorize(column.cells.text)
    return np.array([month_number(name) or np.nan for name in names[:100]] + [np.nan])[
        codes.clip(max=min(len(names), 100))
    ]


def _calendar_parts(columns: list[Column]) -> dict[str, int]:
    """By name where there are names, and otherwise by their ranges and their places beside the year."""
    parts: dict[str, int] = {}
    ranges = {"month": 12, "day": 366, "hour": 24, "minute": 59, "quarter": 4, "day of year": 366}
    for j, column in enumerate(columns):
        name = next((name for name, pattern in NAMES.items() if re.fullmatch(pattern, column.key)), "")
        if (name == "year" and column.mostly(NUMBER)) or (
            name in ranges and column.whole_within(0, ranges[name])
        ):
            parts.setdefault(name, j)
        elif column.mostly(TEXT) and np.mean(_months(column) > 0) > 0.9:
            parts.setdefault("month", j)
    if "year" not in parts:
        years = [j for j, c in enumerate(columns[:5]) if c.whole_within(1000, 2200) and is_ordered(c.numbers)]
        if not years or years[0] == len(columns) - 1:
            return {}
        parts["year"] = years[0]
    year = parts["year"]
    if _distinct(columns[year].numbers) and not np.isnan(columns[year].numbers).mean() > 0.5:
        return {"year": year}
    for side in (1, -1):
        near = [j for j in (year + side, year + 2 * side) if 0 <= j < len(columns) - 1 and not columns[j].key]
        for name, top in (("month", 12), ("day", 31)):
            fits = [j for j in near if j not in parts.values() and columns[j].whole_within(1, top)]
            if fits and name not in parts and (name == "month" or _repeats_months(columns, parts)):
                parts[name] = fits[0]
    following = year + 1
    if (
        len(parts) == 1
        and following < len(columns) - 1
        and not columns[following].key
        and columns[following].whole_within(1, 366)
    ):
        parts["day of year"] = following
    if "day" in parts and "month" not in parts:
        parts["day of year"] = parts.pop("day")
    return parts


def _repeats_months(columns: list[Column], parts: dict[str, int]) -> bool:
    return "month" in parts and not _distinct(
        12 * columns[parts["year"]].numbers + _months(columns[parts["month"]])
    )


def _composed(columns: list[Column], parts: dict[str, int], notes: list[str]) -> Times:
    def part(name: str, default: float) -> Floats | float:
        return columns[parts[name]].numbers if name in parts else default

    year = pd.Series(columns[parts["year"]].numbers).ffill().to_numpy()  # often written only once a year
    if np.nanmax(year) < 100:
        year = with_century(year, notes)
    month = _months(columns[parts["month"]]) if "month" in parts else 3 * part("quarter", 1) - 2
    if re.match("w|hydro", columns[parts["year"]].key) and isinstance(month, np.ndarray):
        turns = np.flatnonzero(np.diff(year) == 1) + 1
        if turns.size and (opening := np.median(month[turns])) > 1:
            year = year - (month >= opening)
            notes.append("Each water year is named after the year in which it ends.")
    seconds = 3600 * part("hour", 0) + 60 * part("minute", 0)
    if "month" not in parts:
        seconds = seconds + DAY * (part("day of year", 1) - 1)
    values = compose(year, month, part("day", 1), seconds)
    whole = ~np.isnan(year + month + part("day", 1))
    return Times(values, columns=tuple(parts.values()), impossible=np.flatnonzero(whole & np.isnan(values)))


def _along(columns: list[Column], j: int, notes: list[str]) -> Times:
    column = columns[j]
    values, seen = column.numbers, observed(column.numbers)
    named = bool(re.fullmatch(NAMES["year"], column.key))
    unnamed = not column.heading.units and (
        not ALONG.fullmatch(column.key) or re.match("time|date|t$|year", column.key)
    )
    if named or (unnamed and np.mean((seen >= 1000) & (seen <= 2200)) > 0.97):
        steps = np.diff(np.unique(seen))
        step = np.median(steps) if steps.size else 1
        if step > 0.9:
            return Times(np.floor(values), False, columns=(j,), is_year=True)
        if (dates := _decimal_years(values, step)) is not None:
            notes.append("Read the decimal years as dates.")
            return Times(dates, columns=(j,))
    name = column.heading.name if column.heading.given else "Step"
    counts = re.fullmatch(r"(step|pentad|week|day|month|hour|year)s?", name.lower())
    return Times(
        values,
        False,
        name[:1].upper() + name[1:],
        column.heading.units or (counts[1] if counts else ""),
        (j,),
    )


def _decimal_years(values: Floats, step: float) -> Floats | None:
    year = np.floor(values)
    within = values - year
    if abs(step * 365 - 1) < 0.15:
        days = (compose(year + 1) - compose(year)) / DAY
        centred = np.nanmean(np.abs(within * days % 1 - 0.5)) < 0.25
        return compose(year) + DAY * np.floor(within * days + (0 if centred else 0.5))
    if abs(np.nanmax(within) - 0.12) < 1e-6:  # 1990.01 to 1990.12
        return compose(year, np.rint(100 * within))
    for months in (1, 3):
        if abs(step * 12 / months - 1) < 0.25:
            centred = np.nanmean(np.abs(within * 12 / months % 1 - 0.5)) < 0.25
            count = months * np.floor(values * 12 / months + (0 if centred else 0.5))
            return compose(count // 12, count % 12 + 1)
    return None
