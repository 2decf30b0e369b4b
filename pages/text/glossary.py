"""Passages of Markdown by their headings. The glossary's also serve as the tooltips."""

import re
from functools import cache
from pathlib import Path


@cache
def passages(name: str) -> dict[str, str]:
    text = (Path(__file__).parent / f"{name}.md").read_text(encoding="utf-8")
    _, *parts = re.split(r"^## (.+)\n", text, flags=re.MULTILINE)
    return {heading: body.strip() for heading, body in zip(parts[::2], parts[1::2], strict=True)}


def tip(term: str) -> str | None:
    return passages("glossary")[term] if term else None


def matching(words: str) -> dict[str, str]:
    """Entries named by these words, then those that mention them."""
    words, entries = words.strip().lower(), passages("glossary")
    named = {term: meaning for term, meaning in entries.items() if words in term.lower()}
    return named | {
        term: meaning
        for term, meaning in entries.items()
        if all(word in f"{term} {meaning}".lower() for word in words.split())
    }
