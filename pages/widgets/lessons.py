"""The lesson at the foot of a page, and the guided first walk."""

from ..text.glossary import passages
from .controls import fold


def lesson(address: str) -> None:
    parts = passages("lessons").get(address)
    if (
        parts
        and (
            folded := fold("Lesson: the idea, and what to look for", "lesson", icon=":material/school:")
        ).open
    ):
        text, _, answer = parts.partition("**Answer.**")
        folded.markdown(text)
        if answer:
            folded.expander("Show the answer", type="compact").markdown(answer)


def walk(address: str) -> None:
    pass
