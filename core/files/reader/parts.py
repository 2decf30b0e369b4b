"""Dates whose year, month, day and hour lie in separate columns."""

import re

import numpy as np
import pandas as pd

from ...arrays import Floats
from .cells import NUMBER, TEXT
from .columns import Column, is_distinct, is_ordered
from .dates import DAY, Times, compose, with_century
from .spellings import month_number

NAMES = {
    "year": r"(water|hydro\w*|calendar)?[ _.]?(years?|yr|yyyy|yy|jahr|annee|an|ano|anno|jaar)|wy",
    "month": r"months?|mmm?|mo|mon|mn|mth|mnth|mnd|monat|mois|mes|mese|maand",
    "day": r"days?|dd|dy|da|tag|jour|dia|giorno|dag",
    "hour": r"hours?|hh|hrs?|stunde|heure|hora",
    "minute": r"min|minute|mi|mm|mn",
    "quarter": r"quarter|qtr|qrt|q|quartal|trimestre",
    "day of year": r"doy|jday|yday|julian([ _]?day)?|day[ _]of[ _]year",
}
HIGHEST = {"month": 12, "day": 366, "hour": 24, "minute": 59, "quarter": 4, "day of year": 366}
# Three months by their initials stand for the middle one, and a quarter for its first.
SEASONS = {"djfmamjjasondj"[m : m + 3]: m + 1 for m in range(12)} | {f"q{q + 1}": 3 * q + 1 for q in range(4)}

SEASONS |= {f"m{month:02}": month for month in range(1, 13)}

Parts = dict[str, int]


def is_named(column: Column, part: str) -> bool:
    """A name may be given twice, as in Month/Mois, but mm/month is a unit."""
    again = rf"(?<!mm) ?/ ?({NAMES[part]})"
    return bool(re.fullmatch(rf"({NAMES[part]})([ _](nu|no|num|number)|{again})?", column.key))


def yearless_parts(columns: list[Column]) -> Parts:
    """The months and days of a typical year, which give an order but no dates."""
    parts = _named_parts(columns)
    return parts if "year" not in parts and {"month", "day"} <= parts.keys() else {}


def calendar_parts(columns: list[Column]) -> Parts:
    """The column of each part: by name where there are names, and otherwise by range and place."""
    parts = _named_parts(columns)
    if "year" not in parts:
        years = [j for j, c in enumerate(columns[:-1][:5]) if c.whole_within(1000, 2200)]
        if not (years := [j for j in years if is_ordered(columns[j].numbers)]):
            return {}
        parts["year"] = years[0]
    year = columns[parts["year"]].numbers
    if is_distinct(year) and np.isnan(year).mean() <= 0.5:
        return {"year": parts["year"]}
    _add_unnamed_parts(columns, parts)
    if "day" in parts and "month" not in parts:
        parts["day of year"] = parts.pop("day")
    return parts


def _named_parts(columns: list[Column]) -> Parts:
    parts: Parts = {}
    for j, column in enumerate(columns):
        if column.mostly(TEXT) and np.mean(_months(column) > 0) > 0.9:
            parts.setdefault("month", j)
        elif is_named(column, "year") and column.mostly(NUMBER):
            parts.setdefault("year", j)
        else:
            wanted = [name for name in HIGHEST if name not in parts and (name != "minute" or "hour" in parts)]
            fits = [n for n in wanted if is_named(column, n) and column.whole_within(0, HIGHEST[n])]
            parts |= dict.fromkeys(fits[:1], j)
    return parts


def _add_unnamed_parts(columns: list[Column], parts: Parts) -> None:
    """Each finer part in turn from beside the year, for as long as the dates repeat."""
    year = parts["year"]

    def add(name: str, places: list[int], low: int) -> None:
        high = 31 if name == "day" else HIGHEST[name]
        free = [j for j in places if 0 <= j < len(columns) - 1 and j not in parts.values()]
        fits = [j for j in free if not columns[j].key and columns[j].whole_within(low, high)]
        if fits and name not in parts and (len(parts) == 1 or _repeats(columns, parts)):
            parts[name] = fits[0]

    if _has_day_of_year_too(columns, year):
        add("month", [year + 2], 1)
        add("day", [year + 3], 1)
    for side in (1, -1):
        add("month", [year + side, year + 2 * side], 1)
        if "month" in parts:
            add("day", [year + side, year + 2 * side], 1)
    if len(parts) == 1:
        add("day of year", [year + 1], 1)
    if parts.keys() & {"day", "day of year"}:
        add("hour", [max(parts.values()) + 1], 0)
    if "hour" in parts:
        add("minute", [parts["hour"] + 1], 0)


def _has_day_of_year_too(columns: list[Column], year: int) -> bool:
    """Whether the year is followed by the day of the year, and then by the same day's month and day."""
    if len(columns) < year + 5 or not columns[year + 2].whole_within(1, 12):
        return False
    years, counted, month, day = (column.numbers for column in columns[year : year + 4])
    return bool((compose(years, month, day) == compose(years) + DAY * (counted - 1)).all())


def _repeats(columns: list[Column], parts: Parts) -> bool:
    """Whether most dates come more than once, which a few rows written twice would not explain."""
    values = composed(columns, parts, []).values
    return bool(np.unique(values).size <= 0.75 * values.size)


def _months(column: Column) -> Floats:
    if not column.mostly(TEXT):
        return column.numbers
    codes, names = pd.factorize(column.cells.text)
    known = [month_number(name) or SEASONS.get(name.lower(), np.nan) for name in names[:100]]
    return np.array([*known, np.nan])[codes.clip(max=len(known))]


def composed(columns: list[Column], parts: Parts, notes: list[str]) -> Times:
    def part(name: str, default: float) -> Floats | float:
        return columns[parts[name]].up_to(HIGHEST[name]) if name in parts else default

    year = pd.Series(columns[parts["year"]].numbers).ffill().to_numpy()  # often written only once a year
    if np.nanmax(year) < 100:
        year = with_century(year, notes)
    month = _months(columns[parts["month"]]) if "month" in parts else 3 * part("quarter", 1) - 2
    if re.match("w|hydro", columns[parts["year"]].key) and isinstance(month, np.ndarray):
        year = _calendar_years(year, month, notes)
    seconds = 3600 * part("hour", 0) + 60 * part("minute", 0)
    if "month" not in parts:
        seconds = seconds + DAY * (part("day of year", 1) - 1)
    values = compose(year, month, part("day", 1), seconds)
    whole = ~np.isnan(year + month + part("day", 1))
    return Times(values, columns=tuple(parts.values()), impossible=np.flatnonzero(whole & np.isnan(values)))


def _calendar_years(water_year: Floats, month: Floats, notes: list[str]) -> Floats:
    turns = np.flatnonzero(np.diff(water_year) == 1) + 1
    if turns.size and (opening := np.median(month[turns])) > 1:
        notes.append("Each water year is named after the year in which it ends.")
        return water_year - (month >= opening)
    return water_year
