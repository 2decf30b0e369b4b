"""Numbers from a column of text: decimal marks, thousands, flags, and codes that stand for a gap."""

import re

import numpy as np

from ...arrays import LARGEST, Floats, observed
from ...errors import RiffleError
from ...words import listing, plural, quoted
from .cells import GAP, NUMBER, NUMERAL, TEXT, Cells
from .options import Question, ReadOptions

PLAIN = re.compile(r"-?9*\.?9*(?:[eE][-+]?9+)?")
MAYBE_THOUSANDS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
NINES_CODE = re.compile(r"-?9{2,}(\.9+)?|-9(\.9+)?|-(8{3,}|7{3,})(\.[78]+)?|-3276[78]")
MARK_NAMES = {".": "point", ",": "comma"}


def _digits(shape: str) -> slice:
    found = NUMERAL.fullmatch(shape)
    return slice(*found.span("digits")) if found else slice(0)


def decimal_evidence(cells: Cells) -> set[str]:
    """The marks that are certainly decimal somewhere in this column."""
    marks = set()
    for shape, rows in cells.groups(NUMBER):
        where = _digits(shape)
        if not (found := re.findall(r"[.,]", shape[where])):
            continue
        if len(found) > 1 and found[0] == found[-1]:
            marks.add("," if found[0] == "." else ".")
        elif (
            not all(MAYBE_THOUSANDS.fullmatch(text[where]) for text in cells.text[rows])
            or "e" in shape.lower()
        ):
            marks.add(found[-1])
    return marks


def decimal_marks(cells: Cells, elsewhere: set[str], options: ReadOptions, notes: list[str]) -> set[str]:
    """The marks to read as decimal. Any other separates thousands."""
    if options.decimal:
        return {"." if options.decimal == "point" else ","}
    groups = cells.groups(NUMBER)
    used = {mark for shape, _ in groups for mark in ".," if mark in shape[_digits(shape)]}
    marks = decimal_evidence(cells) or (elsewhere if len(elsewhere) == 1 else set())
    if used and not marks:
        marks = _by_size(cells, used)
    if "," in used or (used and "." not in marks):
        names = [
            f"a {MARK_NAMES[mark]} as {'decimal' if mark in marks else 'thousands'} mark"
            for mark in sorted(used)
        ]
        notes.append(f"Read {listing(names)}.".replace(" as ", " as the "))
    return marks


def _by_size(cells: Cells, used: set[str]) -> set[str]:
    """Every mark has three digits after it. Unmarked hundreds show that it separates thousands."""
    groups = cells.groups(NUMBER)
    unmarked = [len(shape[_digits(shape)]) for shape, _ in groups if not used & set(shape[_digits(shape)])]
    marked = [(shape[_digits(shape)], rows) for shape, rows in groups if used & set(shape[_digits(shape)])]
    hundreds = 3 in unmarked and any(len(digits) == 5 for digits, _ in marked)
    if used == {"."} and not hundreds:
        return used
    if used == {","} and hundreds:
        return {"."}
    raise Question(
        f"{quoted(cells.text[marked[0][1][0]])} could hold a decimal mark or a thousands mark; "
        "say which mark is the decimal one.",
        "decimal",
    )


def to_numbers(cells: Cells, marks: set[str], brackets: str = "flag") -> Floats:
    """NaN wherever a cell is not a number."""
    values = np.full(cells.text.size, np.nan)
    for shape, rows in cells.groups(NUMBER):
        found = NUMERAL.fullmatch(shape)
        if found is None:
            continue
        if PLAIN.fullmatch(shape) and ("." in marks or "." not in shape):
            values[rows] = cells.text[rows].astype(float)
            continue
        digits = found["digits"]
        last = max(digits.rfind("."), digits.rfind(","))
        point = last if last >= 0 and digits[last] in marks and digits.count(digits[last]) == 1 else -1
        if last >= 0 and point < 0 and not re.fullmatch(r".*9[.,]999", digits):
            raise RiffleError(
                f"{quoted(cells.text[rows[0]])} does not fit that decimal mark; choose the other one."
            )
        start, power = found.start("digits"), slice(found.start("power") + 1, max(found.end("power"), 0))
        keep = [start + i for i, character in enumerate(digits) if character.isdigit()]
        places = sum(i > start + point for i in keep) if point >= 0 else 0
        bracketed = found["before"] == "(" and brackets == "negative"
        negative = (found["sign"] or "+") != "+" or found["late_sign"] or found["after"] == "-" or bracketed
        sign = "-" if negative else ""
        values[rows] = [
            float(f"{sign}{''.join([text[i] for i in keep])}e{int(text[power] or 0) - places}")
            for text in cells.text[rows]
        ]
    return values


def read_values(cells: Cells, elsewhere: set[str], options: ReadOptions, notes: list[str]) -> Floats:
    """The column that is to be analysed, with a note of all that was not a plain number."""
    groups = cells.groups(NUMBER)
    parts = [(found, rows) for shape, rows in groups if (found := NUMERAL.fullmatch(shape))]
    bracketed = [rows for found, rows in parts if found["before"] == "(" and not found["sign"]]
    if bracketed and not options.brackets:
        example = quoted(cells.text[bracketed[0][0]])
        raise Question(
            f"Numbers in brackets, such as {example}, may be negative; say what they are.", "brackets"
        )
    values = to_numbers(cells, decimal_marks(cells, elsewhere, options, notes), options.brackets)
    if flagged := [rows for found, rows in parts if found["before"] or (found["after"] or "-") != "-"]:
        example = quoted(cells.text[flagged[0][0]])
        notes.append(
            f"Kept the number and dropped the flag in {plural(sum(map(len, flagged)), 'cell')}, "
            f"such as {example}."
        )
    words = cells.text[(cells.kinds == GAP) | (cells.kinds == TEXT) | (cells.kinds > NUMBER)]
    if words.size:
        notes.append(
            f"Took {plural(words.size, 'cell')} "
            f"holding {listing(map(quoted, dict.fromkeys(words)), 4, 'or')} as gaps."
        )
    for code in _given_codes(options.missing) if options.missing else gap_codes(values):
        if times := int(np.count_nonzero(values == code)):
            notes.append(f"Took the code {code:g} as a gap, {plural(times, 'time')}.")
            values[values == code] = np.nan
    if np.fmax.reduce(np.abs(values), initial=0) > LARGEST:
        raise RiffleError(
            f"The value {quoted(cells.text[np.nanargmax(np.abs(values))])} is too large; "
            "correct it or list it as a code for a gap."
        )
    return values


def _given_codes(text: str) -> list[float]:
    try:
        return (
            []
            if text == "none"
            else [float(code) for code in re.split(r"[,;\s]+", text.replace("−", "-").strip())]
        )
    except ValueError:
        raise RiffleError("Give the codes for gaps as numbers, such as -999, or the word none.") from None


def gap_codes(values: Floats) -> list[float]:
    """Values at either extreme that look like a code and lie well away from the rest."""
    distinct = np.unique(observed(values))
    suspects = [
        v for v in {*distinct[:4], *distinct[-4:]} if NINES_CODE.fullmatch(f"{v:.12g}") or abs(v) >= 1e20
    ]
    rest = np.setdiff1d(distinct, suspects)
    if not rest.size:
        return []
    low, high = rest[0], rest[-1]
    spread = high - low
    codes = [v for v in suspects if v < low - spread / 2 or (v < 0 <= low and (v < -50 or high > 50))]
    codes += [v for v in suspects if v > high + (spread if v > 9000 else 3 * spread) and v > 2 * high]
    measured = rest.size > 2 and (high > 200 or (rest % 1).any())
    if low == -1 and measured and rest[1] >= 0 and np.count_nonzero(values == -1) > 1:
        codes.append(-1.0)
    return sorted(set(codes))
