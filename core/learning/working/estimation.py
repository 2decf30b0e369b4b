"""The working of the estimates."""

from dataclasses import replace

import numpy as np

from ...arma.correlograms import acf
from ...arma.model import Model
from ...arma.moments import ma_roots
from ...arrays import lagged
from ...errors import RiffleError
from ...estimation.css import recursion
from ...words import fixed, number
from ...work.study import Study
from .layout import Working, added, factor, products, tex

MOST_EQUATIONS = 4


def _by_moments(study: Study, p: int, q: int) -> np.ndarray:
    like = study.analysis.model
    return study.fit_of(
        Model(p, like.d, q, D=like.D, s=like.s if like.D else 0, drift=like.drift, method="moments")
    ).free


def yule_walker(study: Study, p: int) -> Working:
    ar, r = _by_moments(study, p, 0), acf(study.stationary.values, p)
    lags = range(1, p + 1)
    sides = [
        f"{tex(r[k])} &= " + added(rf"{factor(r[abs(k - j)]) if j != k else ''}\,\phi_{j}" for j in lags)
        for k in lags
    ]
    equations = r"\begin{aligned}" + r" \\ ".join(sides) + r"\end{aligned}"
    steps = [
        (
            f"Ask that AR({p}) should have the sample's own correlations, with one equation for each lag.",
            equations,
        )
    ]
    if p == 2:
        r1, r2 = factor(r[1]), factor(r[2])
        first = (
            rf"\phi_1 = \frac{{r_1(1 - r_2)}}{{1 - r_1^2}} = "
            rf"\frac{{{r1}\,(1 - {r2})}}{{1 - {r1}^2}} = {tex(ar[0], 3)}"
        )
        second = (
            rf"\phi_2 = \frac{{r_2 - r_1^2}}{{1 - r_1^2}} = "
            rf"\frac{{{r2} - {r1}^2}}{{1 - {r1}^2}} = {tex(ar[1], 3)}"
        )
        steps += [("Solve them for the first coefficient.", first), ("And for the second.", second)]
    else:
        solved = r",\quad ".join(rf"\phi_{j} = {tex(ar[j - 1], 3)}" for j in lags)
        steps.append(
            ("That is the estimate." if p == 1 else "Solve them together, or by Durbin's recursion.", solved)
        )
    return Working(steps, ar[-1])


def ma_quadratic(study: Study) -> Working:
    r = acf(study.stationary.values, 1)
    r1, under = factor(r[1]), 1 - 4 * r[1] ** 2
    steps = [
        (
            "Set the lag-one correlation of an MA(1) equal to the sample's. That gives a quadratic.",
            rf"\frac{{\theta}}{{1 + \theta^2}} = {tex(r[1])} \quad\Rightarrow\quad "
            rf"{r1}\,\theta^2 - \theta + {r1} = 0",
        )
    ]
    if under <= 1e-9:
        why = (
            "The usual formula needs the square root of this, which is not positive. No invertible "
            "MA(1) has a correlation as strong as ±0.5, so moments give no estimate for this series."
        )
        return Working([*steps, (why, rf"1 - 4r_1^2 = 1 - 4 \times {r1}^2 = {tex(under, 3)}")], under)
    if abs(r[1]) < 1e-12:
        raise RiffleError(
            f"The lag-one correlation is {fixed(r[1])}, so θ is zero and there is nothing to solve."
        )
    (small, large), theta = ma_roots(r).real, _by_moments(study, 0, 1)[0]
    roots = (
        rf"\theta = \frac{{1 \pm \sqrt{{1 - 4 \times {r1}^2}}}}{{2 \times {r1}}} = "
        rf"{tex(large)} \text{{ or }} {tex(small)}"
    )
    why = (
        "Both give the same ACF. Each residual carries on −θ times the last, "
        "so with the root beyond ±1 any error would grow without end. Keep the other, invertible one."
    )
    return Working(
        [
            *steps,
            ("It has two roots, and each is 1 over the other.", roots),
            (why, rf"\theta = {tex(theta, 3)}"),
        ],
        theta,
    )


def residuals(study: Study, step: int) -> Working:
    """The recursion at the least-squares coefficients, shown in full at one `step`, counted from 1."""
    fit = study.fit_of(replace(study.analysis.model, method="css"))
    process, x = fit.process, study.stationary.values - fit.mean
    e = recursion(x, process.ar_polynomial, process.ma_polynomial)
    t, running = step - 1, np.nancumsum(e**2)
    if np.isnan(x[max(t - len(process.ar), 0) : t + 1]).any():
        raise RiffleError("There is a gap at or just before that step; choose another.")
    past = [
        lagged(np.nan_to_num(values[: t + 1]), range(1, len(weights) + 1))[:, t]
        for values, weights in ((x, process.ar), (e, process.ma))
    ]
    expected = products([*process.ar, *process.ma], np.concatenate(past))
    centred = " less its mean" if fit.model.has_mean else ""
    steps = [
        (
            f"Write x for the series{centred}, and take all before "
            f"step 1 as zero. With the least-squares coefficients, the model expects at step {step}:",
            f"{expected} = {tex(x[t] - e[t])}",
        ),
        (
            "The residual is what came, less that.",
            f"e_{{{step}}} = {tex(x[t])} - {factor(x[t] - e[t])} = {tex(e[t])}",
        ),
        (
            "Do so at every step, and add up the squares. No other coefficients give less.",
            rf"S = \sum e_t^2 = {tex(running[-1])}",
        ),
    ]
    shown = range(max(t - 5, 0), min(max(t + 1, 6), x.size))
    rows = [[str(k + 1), *(number(v, 4) for v in (x[k], x[k] - e[k], e[k], running[k]))] for k in shown]
    return Working(steps, running[-1], [["t", "x(t)", "Expected", "e(t)", "Σe²"], *rows])
