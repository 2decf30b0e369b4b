"""Stage 1: the series, where it came from, and how it is sampled."""

from core.learning.working import description
from pages.frame import library
from pages.frame.layout import Tab, page, tabs
from pages.frame.session import session
from pages.frame.working import Piece, working_tab
from pages.observation import odd_values, own_file, record
from pages.observation.welcome import welcome

WORKING = {
    "the-mean": Piece("The mean", description.mean),
}

TABS = [
    Tab("series", "Series", record.series),
    Tab("your-own-file", "Your own file", own_file.own_file),
    Tab("span-and-gaps", "Span and gaps", record.span, "Which values?"),
    Tab("interval", "Interval", record.interval, "Which values?"),
    Tab("table", "Table", record.values, "Which values?"),
    Tab("odd-values", "Odd values", odd_values.odd_values),
    working_tab(WORKING),
]

with page("observation"):
    if exercise := library.exercise(session().analysis.data):
        welcome(exercise)
    else:
        tabs(TABS)
