"""Two lines of work on the same data, made one without losing either."""

from dataclasses import replace

from .analysis import LONGEST_NOTE, MOST_TRIED, Analysis


def merged(mine: Analysis, theirs: Analysis, base: Analysis | None = None) -> Analysis:
    """Both grew from `base`. My choices stay in use, and theirs, if they made any, join the models tried."""
    base = base or Analysis(mine.data)
    if not (theirs.is_at(base.attempt) or theirs.is_at(mine.attempt)):
        theirs = theirs.recorded()
    tried = tuple(dict.fromkeys((*theirs.tried, *mine.tried)))[-MOST_TRIED:]
    notes = tuple(map(merged_text, mine.notes, theirs.notes, base.notes))
    asked = range(max(len(mine.answers), len(theirs.answers)))
    answers = tuple(merged_text(mine.answer(k), theirs.answer(k), base.answer(k)) for k in asked)
    result = replace(mine, tried=tried, notes=notes, answers=answers)
    known = {work.topic for work in (*mine.included, *base.included)}
    for work in theirs.included:
        if work.topic not in known:
            result = result.including(work)
    return result


def merged_text(mine: str, theirs: str, base: str) -> str:
    if theirs == base or (mine != base and theirs in mine):
        return mine
    if mine == base or mine in theirs:
        return theirs
    return f"{theirs}\n\n{mine}"[:LONGEST_NOTE]
