"""Stage 4: find the best coefficients."""

from core.learning.working import estimation
from pages.estimation import fitted, searching, squares
from pages.frame import state
from pages.frame.layout import Tab, page, tabs
from pages.frame.working import Piece, Place, at_step, working_tab

WORKING = {
    "residuals-and-their-squares": Piece("Residuals and their squares", estimation.residuals, at_step(3)),
    "ar-by-moments-yule-walker": Piece(
        "AR by moments (Yule-Walker)",
        estimation.yule_walker,
        Place("at-order", "Order", lambda _: estimation.MOST_EQUATIONS),
    ),
    "ma-1-by-moments": Piece("MA(1) by moments", estimation.ma_quadratic),
}

with page("estimation"):
    tabs(
        [
            Tab("sum-of-squares", "Sum of squares", squares.sum_of_squares),
            Tab("methods", "Methods", fitted.methods, "The fitted model"),
            Tab("equation", "Equation", fitted.forms, "The fitted model"),
            Tab("roots", "Roots", fitted.unit_roots, "The fitted model"),
            Tab("order-search", "Order search", searching.order_search),
            Tab("best-transform", "Best transform", fitted.best_power),
            working_tab(WORKING),
        ],
        state.study(),
    )
