"""Bringing series onto the steps that they share."""

from dataclasses import dataclass

from ...arrays import observed
from ...errors import RiffleError
from ...series import Axis, Series
from ...words import quoted

FEWEST = 30


@dataclass(frozen=True, eq=False)
class Pair:
    output: Series
    input: Series


def _step_in_words(axis: Axis) -> str:
    return axis.length(1) if axis.kind == "number" else f"{axis.length(1)} by date"


def common(*series: Series) -> list[Series]:
    first = series[0].axis
    for other in (one.axis for one in series[1:]):
        if (other.kind, other.interval) != (first.kind, first.interval):
            steps = [_step_in_words(axis) for axis in (first, other)]
            raise RiffleError(
                f"One series steps {steps[0]} and the other {steps[1]}; choose series with the same interval."
            )
    offsets = [(one.axis.start - first.start) / first.step for one in series]
    if any(abs(offset - round(offset)) > 1e-6 for offset in offsets):
        raise RiffleError(
            "The series are measured at different points, between each other's steps; "
            "choose series that share them."
        )
    starts = [round(offset) for offset in offsets]
    begin, end = max(starts), min(at + one.values.size for at, one in zip(starts, series, strict=True))
    if end <= begin:
        spans = [f"{one.axis.label(0)} to {one.axis.label(one.values.size - 1)}" for one in series]
        late, early = spans[starts.index(begin)], min(zip(starts, spans, strict=True))[1]
        raise RiffleError(
            f"The series do not overlap, as one runs from {early} and another from {late}; "
            "choose series that share a span."
        )
    parts = [one.part(begin - at, end - at) for at, one in zip(starts, series, strict=True)]
    for part in parts:
        if part.n < FEWEST:
            raise RiffleError(
                f"The series share only {part.n} values and at least {FEWEST} are needed; choose longer ones."
            )
        if not (seen := observed(part.values)).max() > seen.min():
            raise RiffleError(
                f"{quoted(part.name)} never changes, so it can show no effect; choose another column."
            )
    return parts


def pair(output: Series, input: Series) -> Pair:
    found = Pair(*common(output, input))
    if found.output.values.tobytes() == found.input.values.tobytes():
        raise RiffleError(
            "The input and the output are the same series; choose another column for one of them."
        )
    return found
