"""A saved analysis: one JSON file with the data, every choice, the models tried, notes and further work."""

import base64
import json
import math
from dataclasses import asdict, replace
from typing import Any, get_args

from ..arrays import MOST_STEPS, as_values, count
from ..errors import RiffleError
from ..files.catalogue import Dataset
from ..files.reader.options import MOST_BYTES
from ..series import Axis, Kind, Series
from .analysis import LONGEST_NOTE, MOST_TRIED, NOTED, Analysis
from .fields import to_fields, with_fields
from .inclusions import TOPICS, Inclusion

FORMAT = "riffle-analysis"
VERSION = 2


def tried_of(analysis: Analysis) -> list[dict[str, str]]:
    return [to_fields(Analysis().restored(attempt)) for attempt in analysis.tried]


def notes_of(analysis: Analysis) -> dict[str, str]:
    return {stage: text for stage, text in zip(NOTED, analysis.notes, strict=True) if text}


def with_tried(analysis: Analysis, tried: Any) -> Analysis:
    attempts = (with_fields(Analysis(), _strings(fields)).attempt for fields in list(tried)[-MOST_TRIED:])
    return replace(analysis, tried=tuple(attempts))


def with_notes(analysis: Analysis, notes: Any) -> Analysis:
    return replace(analysis, notes=tuple(_strings(notes).get(stage, "")[:LONGEST_NOTE] for stage in NOTED))


def _strings(found: Any) -> dict[str, str]:
    if not isinstance(found, dict):
        raise TypeError(found)
    return {name: _string(text) for name, text in found.items()}


def _string(found: Any) -> str:
    if not isinstance(found, str):
        raise TypeError(found)
    return found.encode(errors="replace").decode()


def save(dataset: Dataset, analysis: Analysis) -> str:
    content = {
        "format": FORMAT,
        "version": VERSION,
        **analysis_content(analysis),
        "about": {"title": dataset.title, "story": dataset.story, "credit": dataset.credit},
        "questions": dataset.questions,
        "hide_readings": dataset.hide_readings,
        "series": _written(dataset.series),
    }
    return json.dumps(content, ensure_ascii=False, allow_nan=False)


def analysis_content(analysis: Analysis) -> dict[str, Any]:
    return {
        "data": analysis.data,
        "choices": to_fields(analysis),
        "tried": tried_of(analysis),
        "notes": notes_of(analysis),
        "included": [_written_inclusion(one) for one in analysis.included],
    }


def _written(series: Series) -> dict[str, Any]:
    return {
        "name": series.name,
        "units": series.units,
        "period": series.period,
        "axis": asdict(series.axis),
        "values": [None if math.isnan(value) else value for value in series.values.tolist()],
    }


def _written_inclusion(work: Inclusion) -> dict[str, Any]:
    return {
        "topic": work.topic,
        "choices": dict(work.choices),
        "series": [_written(series) for series in work.series],
        "sites": base64.b64encode(work.sites).decode(),
    }


def is_saved(data: bytes) -> bool:
    return data.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"{") and FORMAT.encode() in data


def open_saved(data: bytes) -> tuple[Dataset, Analysis]:
    if len(data) > MOST_BYTES or not is_saved(data):
        raise RiffleError("This is not a saved Riffle analysis; choose the .json file that Save gave you.")
    try:
        content = json.loads(data)
        if content["version"] <= VERSION:
            content = _migrated(content)
            return _dataset(content), analysis_from(content)
    except (ValueError, TypeError, KeyError, OverflowError, RecursionError):
        raise RiffleError("This saved analysis is damaged; save it again from the Hand in page.") from None
    raise RiffleError("This analysis was saved by a newer Riffle; update Riffle to open it.")


def _migrated(content: Any) -> Any:
    """Version 2 only adds to version 1, and a choice or a note that is absent takes its default."""
    if content["version"] < 2:
        return content | {"version": 2, "included": []}
    return content


def _inclusion(found: Any) -> Inclusion:
    topic = TOPICS[found["topic"]]
    if not topic.fewest_series <= len(found["series"]) <= topic.most_series:
        raise ValueError(topic)
    series = tuple(map(_series, found["series"]))
    sites = base64.b64decode(_string(found["sites"]), validate=True)
    return Inclusion(found["topic"], tuple(_strings(found["choices"]).items()), series, sites)


def analysis_from(content: Any) -> Analysis:
    analysis = with_fields(Analysis(_string(content["data"])), _strings(content["choices"]))
    for found in content["included"]:
        analysis = analysis.including(_inclusion(found))
    return with_notes(with_tried(analysis, content["tried"]), content["notes"])


def _dataset(content: Any) -> Dataset:
    about, questions = _strings(content["about"]), tuple(map(_string, content["questions"]))
    series, hidden = _series(content["series"]), content.get("hide_readings") is True
    return Dataset(about["title"], series, about["story"], about["credit"], questions, hidden)


def _series(found: Any) -> Series:
    along, values = found["axis"], as_values(found["values"])
    axis = Axis(
        along["kind"],
        float(along["start"]),
        float(along["step"]),
        _string(along["name"]),
        _string(along["units"]),
    )
    period = None if found["period"] is None else float(found["period"])
    reach = (abs(axis.start) + axis.step * values.size) / (1e12 if axis.is_dated else 1e60)
    sound = (
        axis.kind in get_args(Kind) and axis.step > 0 and reach < 1 and (period is None or 2 <= period <= 1e6)
    )
    if not (sound and count(values) > 1 and values.size <= MOST_STEPS):
        raise ValueError(axis)
    return Series(values, axis, _string(found["name"]), _string(found["units"]), period)
