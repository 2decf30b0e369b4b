"""Every page: its address, its title and the question that it answers."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Place:
    group: str
    title: str
    question: str


FURTHER = "Go further"  # folded away until it is wanted
PLACES = {
    "start": Place("", "Start", "How do you find the model behind a series?"),
    "observation": Place("The five stages", "1 Observation", "What was measured, and how often?"),
    "description": Place("The five stages", "2 Description", "Is it stationary, and what would make it so?"),
    "identification": Place("The five stages", "3 Identification", "Which process has this correlogram?"),
    "estimation": Place("The five stages", "4 Estimation", "Which coefficients fit best?"),
    "checking": Place("The five stages", "5 Checking", "Is only noise left?"),
    "forecast": Place("Use", "Forecast", "What comes next, and how sure can we be?"),
    "synthetic": Place("Use", "Synthetic records", "What else could have happened?"),
    "hand-in": Place("Use", "Hand in", "How do I keep and share my work?"),
    "ideas": Place("Learn", "Ideas", "Why does the method work?"),
    "lab": Place("Learn", "Process lab", "What does a model produce?"),
    "practice": Place("Learn", "Practice", "Which model made this series?"),
    "glossary": Place("Learn", "Glossary", "What does that word mean?"),
    "transfer": Place(FURTHER, "Input and output", "How does one series drive another?"),
    "changing": Place(FURTHER, "Changing parameters", "Does one model hold all the way along?"),
    "spacetime": Place(FURTHER, "Space and time", "Does a site follow its neighbours?"),
    "physical": Place(FURTHER, "Physical models", "Why should nature follow an ARMA model?"),
    "instructors": Place(FURTHER, "For instructors", "How do I set work, and mark it?"),
}


def folder(address: str) -> str:
    return address.replace("-", "_")


def script(address: str) -> str:
    return f"{folder(address)}/page.py"
