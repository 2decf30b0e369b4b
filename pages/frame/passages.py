"""Passages of Markdown by their headings. The glossary's also serve as the tooltips."""

import re
from functools import cache
from pathlib import Path

PAGES = Path(__file__).parents[1]
PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")  # all that Markdown may take for its own
REMARK = re.compile(r"<!-- (\w+):(.*?)-->\s*")


@cache
def prose(name: str) -> str:
    """A Markdown file in a page's folder, such as "checking/lesson", or nothing if there is none."""
    path = PAGES / f"{name}.md"
    return path.read_text(encoding="utf-8") if path.exists() else ""


@cache
def passages(name: str) -> dict[str, str]:
    _, *parts = re.split(r"^## (.+)\n", prose(name), flags=re.MULTILINE)
    return {heading: body.strip() for heading, body in zip(parts[::2], parts[1::2], strict=True)}


@cache
def glossary() -> dict[str, str]:
    return {term: REMARK.sub("", entry) for term, entry in passages("glossary/terms").items()}


def remarks() -> dict[str, dict[str, str]]:
    """What the comments under each term say."""
    return {term: dict(REMARK.findall(entry)) for term, entry in passages("glossary/terms").items()}


def tip(term: str) -> str | None:
    return glossary()[term] if term else None


def matching(words: str) -> dict[str, str]:
    """Entries named by these words, then those that mention them."""
    words, entries = words.strip().lower(), glossary()
    named = {term: meaning for term, meaning in entries.items() if words in term.lower()}
    return named | {
        term: meaning
        for term, meaning in entries.items()
        if all(word in f"{term} {meaning}".lower() for word in words.split())
    }
