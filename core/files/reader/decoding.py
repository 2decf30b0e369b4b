"""Text from bytes, and a plain refusal for what is not a table at all."""

import codecs
import re

from ...errors import RiffleError
from .options import ANSWERS

BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
PACKED = "This is a compressed archive; unpack it and choose the data file inside."
ARCHIVES = (b"\x1f\x8b", b"BZh9", b"\xfd7zXZ", b"7z\xbc\xaf", b"Rar!")
CONTROL = re.compile("[\x01-\x08\x0e-\x19]")
MARKUP = re.compile(r"""\s*(?:<(?:!doctype|html|\?xml|table)|\{\s*"|\{\\rtf|\[\s*[\[{])""", re.IGNORECASE)
FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | {0x3000: 32}


def decode(data: bytes, encoding: str, notes: list[str]) -> str:
    """With plain digits, and a newline at the end of every line but the last."""
    if data.startswith(ARCHIVES):
        raise RiffleError(PACKED)
    known = encoding or _marked_encoding(data)
    try:
        text = data.decode(known or "utf-8")
    except UnicodeError:
        text = data.decode(known or "cp1252", errors="replace")
        notes.append(f"Read the text as {ANSWERS['encoding'].get(known or 'cp1252', 'UTF-16')}.")
    text = text.lstrip("\ufeff").rstrip("\0\x1a")
    if len(CONTROL.findall(text[:4000])) > 8 or text.startswith("%PDF"):
        raise RiffleError("This is neither text nor a workbook; save the data as CSV or xlsx.")
    if MARKUP.match(text):
        raise RiffleError(
            "This is a web page, a document or JSON, not a table; save the data as CSV or xlsx."
        )
    return _plain(text).rstrip()


def _marked_encoding(data: bytes) -> str:
    for mark, name in BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return name
    even, odd = data[:4000:2].count(0), data[1:4000:2].count(0)
    if abs(even - odd) > len(data[:4000]) / 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    return ""


def _plain(text: str) -> str:
    if "\0" in text:  # padding from a logger, unless it breaks a number in two
        text = re.sub(r"(?<=[\d.])\0+(?=[\d.])", "\ufffd", text).replace("\0", "")
    if not text.isascii() and re.search("[\uff01-\uff5e]", text):
        text = text.translate(FULL_WIDTH)
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text
