"""An analysis as the query of an address, and back again."""

import base64
import json
import zlib
from collections.abc import Mapping
from dataclasses import replace

from ..errors import RiffleError
from .analysis import FIRST_EXAMPLE, Analysis
from .fields import FIELDS, to_fields, with_field
from .saved import notes_of, tried_of, with_notes, with_tried

MOST_UNPACKED = 100_000


def to_query(analysis: Analysis) -> dict[str, str]:
    packed = {"tried": tried_of(analysis), "notes": notes_of(analysis)}
    return {
        "data": analysis.data,
        **to_fields(analysis),
        **{name: _pack(v) for name, v in packed.items() if v},
    }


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
