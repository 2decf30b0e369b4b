"""What a student keeps getting wrong in Practice, and the choice of a mystery that goes back to it."""

from collections import Counter
from collections.abc import Mapping
from random import Random
from typing import NamedTuple

from .mysteries import LEVELS, MOST_SEED, Mark, skills_needed

CANDIDATES = 30
PULL = 3  # each miss that is outstanding adds this to a mystery's weight, which is otherwise 1


class Skill(NamedTuple):
    name: str
    idea: int


SKILLS = {
    "ar": Skill("AR models, whose PACF stops", 6),
    "ma": Skill("MA models, whose ACF stops", 5),
    "mixed": Skill("mixed models, in which neither chart stops", 4),
    "trend": Skill("series with a trend", 7),
    "season": Skill("series with a yearly cycle", 2),
    "difference": Skill("series that wander", 7),
}


def outstanding(marks: Mapping[str, Mark]) -> Counter[str]:
    """A miss counts until a later mystery that needs the same skill is answered rightly."""
    missed = Counter[str]()
    for key, mark in marks.items():
        if mark.right:
            missed -= Counter(_needed(key))
        elif mark.missed in SKILLS:
            missed[mark.missed] += 1
    return missed


def _needed(key: str) -> set[str]:
    match key.split(":"):
        case [_, level, seed] if level in map(str, LEVELS) and seed.isdecimal():
            return skills_needed(int(level), int(seed))
    return set()


def next_seed(level: int, marks: Mapping[str, Mark], chance: Random) -> int:
    missed, seeds = outstanding(marks), chance.sample(range(1, MOST_SEED + 1), CANDIDATES)
    weights = [1 + PULL * sum(missed[skill] for skill in skills_needed(level, seed)) for seed in seeds]
    return chance.choices(seeds, weights)[0]
