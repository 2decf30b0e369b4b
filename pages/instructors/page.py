"""Set an exercise with only a browser, and gather what is handed in."""

from pages.frame.layout import Tab, page, tabs
from pages.instructors import drafting, handing_out, marking, versions

with page("instructors", uses_analysis=False):
    tabs(
        [
            Tab("set", "1 Set an exercise", drafting.set_exercise),
            Tab("versions", "2 A series each", versions.series_each),
            Tab("hand-out", "3 Hand it out", handing_out.hand_out),
            Tab("mark", "4 Mark", marking.mark),
        ]
    )
