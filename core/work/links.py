"""An analysis as the query of an address, and back again."""

import base64
import json
import zlib
from collections.abc import Mapping
from dataclasses import replace
from urllib.parse import urlencode

from ..errors import RiffleError
from .analysis import FIRST_EXAMPLE, Analysis
from .fields import FIELDS, to_fields, with_field
from .saved import notes_of, tried_of, with_notes, with_tried

MOST_UNPACKED = 100_000
LONGEST_QUERY = 58_000  # Streamlit's web server takes 64 KB, and the page adds its settings


def to_query(analysis: Analysis) -> dict[str, str]:
    packed = {"tried": tried_of(analysis), "notes": notes_of(analysis)}
    query = {"data": analysis.data, **to_fields(analysis)}
    for name, value in packed.items():
        if value and len(urlencode(longer := query | {name: _pack(value)})) <= LONGEST_QUERY:
            query = longer
    return query


def from_query(query: Mapping[str, str]) -> tuple[Analysis, list[str]]:
    """As much as can be understood, and the names of the parts that could not."""
    analysis, damaged = Analysis(query.get("data") or FIRST_EXAMPLE), []
    for name in (*FIELDS, "tried", "notes"):
        if name not in query:
            continue
        try:
            if name in FIELDS:
                analysis = with_field(analysis, name, query[name])
            else:
                analysis = (with_tried if name == "tried" else with_notes)(analysis, _unpack(query[name]))
        except (RiffleError, ValueError, TypeError, RecursionError, zlib.error):
            damaged.append(name)
    return analysis, damaged


def without(analysis: Analysis, *parts: str) -> Analysis:
    """With these parts back at their defaults."""
    return replace(analysis, **{part: getattr(Analysis(), part) for part in parts})


def _pack(value: object) -> str:
    packed = zlib.compress(
        json.dumps(value, separators=(",", ":"), ensure_ascii=False).encode(errors="replace")
    )
    return base64.urlsafe_b64encode(packed).decode().rstrip("=")


def _unpack(text: str) -> object:
    return json.loads(zlib.decompressobj().decompress(base64.urlsafe_b64decode(text + "==="), MOST_UNPACKED))
