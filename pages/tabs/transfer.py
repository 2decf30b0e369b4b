"""The five stages in small, for an input and an output."""

from collections.abc import Callable
from typing import Any, TypeVar

from core.arma.model import MOST, Model
from core.estimation.equations import process_equation
from core.further.transfer.checking import check_transfer
from core.further.transfer.cross import LONGEST_DELAY, Whitened, prewhiten
from core.further.transfer.examples import UNRELATED, unrelated
from core.further.transfer.fitting import LONGEST_FILL, MOST_FADE, MOST_SPREAD, transfer
from core.further.transfer.forecasting import output_outlook
from core.further.transfer.identification import Proposal, propose
from core.further.transfer.pairing import Pair, pair
from core.further.transfer.result import Transfer
from pages.charts import transfer as charts
from pages.charts.checking import residual_acf
from pages.charts.forecast import fan
from pages.charts.parts import RESIDUALS
from pages.exports import sheets
from pages.tabulation import further as tables
from pages.widgets import sources, state
from pages.widgets.controls import setting, slider, switch
from pages.widgets.display import (
    aside,
    caution,
    controls_and_picture,
    download,
    formula,
    reading,
    show,
    side_by_side,
    table,
    verdict_box,
)
from pages.widgets.frame import net, to_tab

T = TypeVar("T")
EXAMPLE = "return-flow"


def _on_pair(function: Callable[..., T], both: Pair, *arguments: Any) -> T:
    return function(both.output.values, both.input.values, *arguments)


def _remembered(function: Callable[..., T], both: Pair, *arguments: Any) -> T:
    return state.session().memo(_on_pair, function, both, *arguments)


def _pair(ask: bool = False) -> tuple[Pair, str]:
    memo = state.session().memo
    key = sources.source("output", EXAMPLE, {"~unrelated": "Two unrelated series"}, ask)
    if key == "~unrelated":
        return memo(unrelated), UNRELATED
    output = sources.column("output", key, ask=ask)
    other = sources.source("input", "~same", {"~same": "The same file"}, ask)
    other = key if other == "~same" else other
    found = sources.column("input", other, int(other == key), ask)
    return memo(pair, output.series, found.series), output.story


def _whitened(both: Pair, ask: bool = False) -> Whitened:
    differenced = setting("model-differenced", False)
    usual = _remembered(prewhiten, both, None, int(differenced.value))
    order = setting("model-filter", usual.fit.model.p)
    if ask:
        slider("AR terms for the input", order, 0, MOST["p"], term="Prewhitening")
        switch("Difference both series", differenced, "Differencing")
    p = min(max(order.value, 0), MOST["p"])
    return usual if p == usual.fit.model.p else _remembered(prewhiten, both, p, int(differenced.value))


def _fitted(both: Pair, ask: str = "") -> tuple[Transfer, Whitened, Proposal]:
    """`ask` names the sliders to draw: those of the "response", or of the "noise"."""
    white = _whitened(both)
    usual = _remembered(propose, both, white)

    def order(group: str, label: str, first: int, most: int, term: str) -> int:
        bound = setting(f"model-{label[-1]}", first)
        return slider(label, bound, 0, most, term=term) if ask == group else min(max(bound.value, 0), most)

    b = order(
        "response",
        "Delay, b",
        usual.order[2],
        min(LONGEST_DELAY, both.output.values.size // 3),
        "Transfer function",
    )
    s = order("response", "Further weights, s", usual.order[1], MOST_SPREAD, "Transfer function")
    r = order("response", "Fading terms, r", usual.order[0], MOST_FADE, "Transfer function")
    p = order("noise", "AR terms of the noise, p", usual.noise.p, max(4, usual.noise.p), "AR")
    q = order("noise", "MA terms of the noise, q", usual.noise.q, 3, "MA")
    return _remembered(transfer, both, (r, s, b), Model(p, usual.noise.d, q)), white, usual


def series() -> None:
    controls, picture = controls_and_picture()
    with picture, net():
        with controls:
            both, story = _pair(ask=True)
            to_tab("2 Cross-correlation")
        show(charts.both(both))
        aside(story)
        if both.input.missing:
            caution(
                f"The input has {both.input.missing:,} gaps, which are filled by straight lines. Outputs "
                f"that answer to a gap of more than {LONGEST_FILL} steps are left out of the fit."
            )


def cross_correlation() -> None:
    (both, _), (controls, picture) = _pair(), controls_and_picture()
    with controls:
        white = _whitened(both, ask=True)
        usual = min(max(abs(white.cross.peak or 0) + 20, 30), white.cross.reach)
        reach = slider(
            "Lags shown", setting("model-reach", usual), 5, white.cross.reach, term="Cross-correlation"
        )
        to_tab("3 Response")
    with picture:
        side_by_side(charts.before_and_after(white, both.output.axis, reach))
        reading(white.cross.reading(both.output.axis))
        caution(white.cross.feedback)
        aside(
            "The raw picture misleads: the input's own persistence smears any link over many lags, "
            "and lets chance go outside the limits. Prewhitening takes that persistence out of both series."
        )


def response() -> None:
    (both, _), (controls, picture) = _pair(), controls_and_picture()
    with picture, net():
        with controls:
            fit, white, usual = _fitted(both, "response")
            to_tab("4 Estimates")
        side_by_side(
            charts.responses(white.cross, fit, both.output.axis, max(sum(fit.order), sum(usual.order)) + 14)
        )
        reading(usual.reason)
        aside(
            "Bars are the prewhitened cross-correlation, in the output's units. Move b, "
            "s and r until the dots follow them."
        )


def estimates() -> None:
    (both, _), (controls, picture) = _pair(), controls_and_picture()
    with picture, net():
        with controls:
            fit = _fitted(both, "noise")[0]
            to_tab("5 Checks")
        formula(fit.equation, "is the effect of the input x, and the output is u plus noise")
        formula(
            process_equation(fit.noise.process, "n"),
            "is the noise" + (", once differenced" if fit.noise.model.d else ", about its mean"),
        )
        table(tables.transfer(fit))
        reading(fit.reading(both))


def checks() -> None:
    both, _ = _pair()
    fit, white, _ = _fitted(both)
    found = check_transfer(fit, white)
    with verdict_box("This model", found.verdict, found.reading):
        to_tab(
            "Forecast"
            if found.verdict == "adequate"
            else "4 Estimates"
            if found.response_verdict == "adequate"
            else "3 Response",
            back=found.verdict != "adequate",
        )
    where = both.output.axis
    side_by_side(
        [
            residual_acf(found.noise, where),
            charts.cross(found.left, where, "Residuals against the input", 0, found.left.reach, RESIDUALS),
        ]
    )
    caution(white.cross.feedback)


def forecast() -> None:
    (both, _), (controls, picture) = _pair(), controls_and_picture()
    fit, white, _ = _fitted(both)
    with controls:
        lead = slider("Steps ahead", setting("model-lead", fit.delay + 20), 1, 200, term="Lead")
        found = output_outlook(both.output, fit, white.fit, lead)
        download("Forecasts as CSV", "forecast.csv", lambda: sheets.forecasts(found))
    with picture:
        show(fan(found))
        reading(found.reading)
