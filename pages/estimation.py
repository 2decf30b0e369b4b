"""Stage 4: find the best coefficients."""

from pages.tabs import estimation, searching, squares, working
from pages.widgets import state
from pages.widgets.frame import page, tabs

with page("estimation"):
    tabs(
        {
            "Sum of squares": squares.sum_of_squares,
            "Methods": estimation.methods,
            "Equation": estimation.forms,
            "Roots": estimation.unit_roots,
            "Order search": searching.order_search,
            "Best transform": estimation.best_power,
            "Working": working.working,
        },
        state.study(),
    )
