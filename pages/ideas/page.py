"""Nine short steps that explain why the method works."""

from functools import partial

from pages.frame.controls import Bound, setting
from pages.frame.layout import Tab, page, tabs
from pages.ideas.course import titles
from pages.ideas.stepping import one_idea, turn_to

with page("ideas", uses_analysis=False):
    tabs(
        [Tab(str(step), title, partial(one_idea, step)) for step, title in titles().items()],
        kept=Bound("step", setting("step", "1").value, turn_to),
    )
