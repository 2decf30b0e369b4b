"""The working of the checks."""

from scipy.special import chdtri, fdtri

from ...arma.correlograms import pacf
from ...checking.orders import analysis_of_variance
from ...checking.portmanteau import box_pierce_terms, ljung_box_terms
from ...errors import RiffleError
from ...words import fixed, number
from ...work.study import Study
from .layout import Working, added, factor, shortened, tex


def portmanteau(study: Study) -> Working:
    found = study.check
    r, n, test = found.acf, found.n, found.ljung_box
    plain, weighted = box_pierce_terms(r, n), ljung_box_terms(r, n)
    rows = [
        [str(k), *(number(v, 4) for v in row)]
        for k, row in enumerate(zip(r[1:], plain, weighted, strict=True), 1)
    ]
    judged = (
        f" With {plain.size} lags less {plain.size - test.df} fitted, there are {test.df} degrees "
        f"of freedom, and chance exceeds {fixed(chdtri(test.df, 0.05), 2)} only one time in twenty."
        if test.df > 0
        else ""
    )
    steps = [
        (
            "Square each correlation of the residuals, add up, and multiply by N. "
            "This is Box and Pierce's Q.",
            rf"{n} \times [{added(f'{factor(one)}^2' for one in r[1:])}] = {found.box_pierce.q:.2f}",
        ),
        (
            f"Ljung and Box weight lag k by (N + 2)/(N − k), which suits short series.{judged}",
            f"Q = {added(map(tex, weighted))} = {test.q:.2f}",
        ),
    ]
    return Working(steps, test.q, [["Lag", "r", "N r²", "Weighted"], *shortened(rows)])


def f_ratio(study: Study, p: int) -> Working:
    table = study.on_stationary(analysis_of_variance)
    if p > len(table):
        raise RiffleError(f"This series allows orders up to {len(table)}; choose a lower one.")
    row, partial = table[p - 1], pacf(study.stationary.values, p)[p]
    left, gain = tex(1 - row.explained), tex(row.gain)
    before = tex(1 - row.explained + row.gain)
    steps = [
        (
            f"The new term explains a share of the variance: the square of the PACF at lag {p}, "
            "times the share left before it.",
            rf"{factor(partial)}^2 \times {before} = {gain}",
        ),
        ("Find the share that is still left.", f"{before} - {gain} = {left}"),
        (
            "Compare the gain with what is left for each of the N − p − 1 degrees of freedom. "
            f"Chance exceeds {fixed(fdtri(1, row.df, 0.95), 2)} only one time in twenty.",
            rf"F = \frac{{{gain}}}{{{left} / {row.df}}} = {row.f:.2f}",
        ),
    ]
    return Working(steps, row.f)
