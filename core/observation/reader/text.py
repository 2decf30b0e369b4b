"""Rows of cells from the bytes of a text file."""

import codecs
import csv
import re
from collections import Counter

import numpy as np

from ...arrays import MOST_STEPS
from ...errors import RiffleError
from .cells import NINES, NUMBER, TEXT, kind_of, tidy
from .options import ANSWERS, ReadOptions

MARKS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ","}
BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
COMMENT = ("#", "%", "//", "!")
RUN_TOGETHER = re.compile(r"(?<=\d)-(?=\d+\.\d|999)")  # a wide negative number in a fixed-width table
TOKEN = re.compile(r"""(?:"[^"]*"|[^ \t])+""")
TOO_LONG = f"This file has more than {MOST_STEPS:,} rows; aggregate it, or use a part of it."


def decode(data: bytes, encoding: str, notes: list[str]) -> str:
    marked = next((name for mark, name in BYTE_ORDER_MARKS.items() if data.startswith(mark)), "")
    if not marked and data[:4000].count(0) > len(data[:4000]) / 4:
        marked = "utf-16-le" if data[1:4000:2].count(0) > data[:4000:2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding or marked or "utf-8")
    except UnicodeError:
        text = data.decode(encoding or marked or "cp1252", errors="replace")
        notes.append(f"Read the text as {ANSWERS['encoding'].get(encoding or marked or 'cp1252', 'UTF-16')}.")
    text = text.lstrip("\ufeff").rstrip("\0\x1a")
    if "\0" in text or len(re.findall("[\x01-\x08\x0e-\x19]", text[:4000])) > 8 or text.startswith("%PDF"):
        raise RiffleError("This is neither text nor a workbook; save the data as CSV or xlsx.")
    if re.match(r"""\s*(?:<(?:!doctype|html|\?xml|table)|\{\s*"|\[\s*[\[{])""", text, re.IGNORECASE):
        raise RiffleError(
            "This is a web page, XML or JSON rather than a table; save the data as CSV or xlsx."
        )
    return text


def text_rows(data: bytes, options: ReadOptions, notes: list[str]) -> tuple[list[list[str]], str]:
    """One row for each line, and the name of the delimiter."""
    text = (
        decode(data, options.encoding, notes)
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace("\r", "\n")
    )
    text = text.rstrip()
    if text.count("\n") > 2 * MOST_STEPS + 10_000:
        raise RiffleError(TOO_LONG)
    lines = text.split("\n")
    if len(lines) - lines.count("") > MOST_STEPS + 5000:
        raise RiffleError(TOO_LONG)
    sample = _sample(lines)
    wrapped = all(re.fullmatch(r'"[^"]*[,;\t](?:[^"]|"")*[,;\t.](?:[^"]|"")*"', line) for line in sample)
    if wrapped and any(kind_of(tidy(line).translate(NINES)) == TEXT for line in sample[1:]):
        lines = [line[1:-1].replace('""', '"') if line[:1] == '"' else line for line in lines]
        sample = _sample(lines)
    delimiter = options.delimiter or _find_delimiter(sample, lines)
    if not options.delimiter and delimiter != "none":
        notes.append(f"Columns are separated by {ANSWERS['delimiter'][delimiter].lower()}.")
    rows = _split(lines, delimiter)
    return (_realigned(rows, lines) if delimiter == "space" else rows), delimiter


def _sample(lines: list[str]) -> list[str]:
    """Lines from all through the file that look more like data than prose."""
    spread = lines[:: max(len(lines) // 150, 1)]
    numeric = [
        line[:2000] for line in spread if re.search(r"\d", line) and not line.lstrip('" ').startswith(COMMENT)
    ]
    return [
        line for line in numeric if not re.search(r"[^\W\d]{2}.* .*[^\W\d]{2} [^\W\d]{2}", line[:80])
    ] or numeric


def _split(lines: list[str], delimiter: str) -> list[list[str]]:
    if delimiter == "none":
        return [[line] for line in lines]
    if delimiter == "space":
        return [TOKEN.findall(RUN_TOGETHER.sub(" -", line)) for line in lines]
    mark = MARKS[delimiter]
    rows = [line.split(mark) for line in lines]
    at = 0
    for start in [i for i, line in enumerate(lines) if '"' in line]:
        if start >= at:
            # A quoted cell may run over a few lines, but a stray quote must not swallow the file.
            odd = (
                [i for i in range(start, min(start + 6, len(lines))) if lines[i].count('"') % 2]
                if lines[start].count('"') % 2
                else []
            )
            at = odd[1] + 1 if len(odd) > 1 and f'{mark}"' in mark + lines[start] else start + 1
            cells = next(
                csv.reader([" ".join(lines[start:at])[:100_000]], delimiter=mark, skipinitialspace=True)
            )
            rows[start:at] = [cells, *[["#"]] * (at - start - 1)]
    return rows


def _find_delimiter(sample: list[str], lines: list[str]) -> str:
    """The one that leaves the most digits in cells that read as numbers or dates."""

    def score(delimiter: str) -> float:
        rows = _split(sample, delimiter)
        if delimiter != "none" and sum(len(row) > 1 for row in rows) < len(rows) / 2:
            return -1.0
        shapes = Counter(tidy(cell).translate(NINES) for row in rows for cell in row)
        worth = {shape: times * shape.count("9") for shape, times in shapes.items()}
        # A number with a flag is worth less, or a whole line could pass for one.
        good = sum(
            w * (0.5 if re.search(r"[;|\t]|[^\W\d].*[ ,].*9", s) and kind_of(s) == NUMBER else 1)
            for s, w in worth.items()
            if kind_of(s) != TEXT
        )
        return good / max(sum(worth.values()), 1) + (0.3 if delimiter in ("tab", "semicolon", "bar") else 0)

    scores = {name: score(name) for name in (*MARKS, "space", "none")}
    best = next(name for name in scores if scores[name] > max(scores.values()) - 0.02)
    if (
        best in ("comma", "space")
        and scores["none"] > scores[best] - 0.02
        and _one_column(sample, lines, best)
    ):
        return "none"
    return best


def _one_column(sample: list[str], lines: list[str], delimiter: str) -> bool:
    """Whether lines such as 12,5 or 1 234 are single numbers."""
    heading = next((line for line in lines if line.strip() and not line.startswith(COMMENT)), "")
    if kind_of(tidy(heading).translate(NINES)) == TEXT and delimiter == "comma":
        return "," not in heading
    rows = [row for row in _split(lines[:60], delimiter) if row and tidy(row[0]).lstrip("-").isdecimal()]
    if len({len(row) for row in rows}) > 1 or not rows:
        return True
    steps = np.diff([float(tidy(row[0])) for row in rows])
    return not ((steps > 0).all() or (steps < 0).all())


def _realigned(rows: list[list[str]], lines: list[str]) -> list[list[str]]:
    """With spaces between columns, a blank cell or a flag on its own would shift the cells after it."""
    numeric = [i for i, row in enumerate(rows) if row and row[0][-1:].isdigit()]
    if not numeric:
        return rows
    widths = Counter(len(rows[i]) for i in numeric)
    usual = widths.most_common(1)[0][0]
    width = max(w for w in widths if w == usual or _all_numbers(rows, numeric, w, widths[w]))
    full = [i for i in numeric if len(rows[i]) == width][:200]
    spans = np.array(
        [_spans(lines[i]) for i in full if len(_spans(lines[i])) == width] or np.zeros((1, width, 2))
    )
    left, right = spans[..., 0].min(axis=0), spans[..., 1].max(axis=0)
    aligned = bool((left[1:] > right[:-1]).all())
    wordless = all(kind_of(cell.translate(NINES)) != TEXT for cell in rows[full[0]])
    for i in numeric:
        if len(rows[i]) > width and wordless:
            unflagged = [cell for cell in rows[i] if not cell.isalpha()]
            rows[i] = unflagged if len(unflagged) == width else rows[i]
        elif len(rows[i]) < width and aligned and len(found := _spans(lines[i])) == len(rows[i]):
            places = [int(np.abs((left + right) - (a + b)).argmin()) for a, b in found]
            if len(set(places)) == len(places):
                placed = dict(zip(places, rows[i], strict=True))
                rows[i] = [placed.get(place, "") for place in range(width)]
    return rows


def _all_numbers(rows: list[list[str]], numeric: list[int], width: int, times: int) -> bool:
    row = next(rows[i] for i in numeric if len(rows[i]) == width)
    return times > 2 and all(cell[-1].isdigit() for cell in row)


def _spans(line: str) -> list[tuple[int, int]]:
    return [found.span() for found in TOKEN.finditer(line.expandtabs())]
