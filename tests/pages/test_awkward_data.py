"""Awkward uploads on the further pages and the Working tabs: a result or a sentence, and never a fault."""

import re

import numpy as np
import pandas as pd
import pytest

from tests.pages.driver import opened, text, warnings

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

T = np.arange(132)
FLOWS = np.exp(0.5 * np.random.default_rng(0).standard_normal((3, T.size)))
AWKWARD = {
    "a season missing": np.where(T % 12 == 3, np.nan, FLOWS[0]),
    "mostly dry": np.maximum(FLOWS[0] - 1.5, 0),
    "switched on": 1.0 * (T > 60),
    "a tiny walk": 1e-30 * np.log(FLOWS[0]).cumsum(),
}
SITES = ("sites.csv", b"a,b\nb,c\n")


def file(*columns):
    dates = pd.period_range("1990-01", periods=len(columns[0]), freq="M")
    table = pd.DataFrame(dict(zip("abc", columns, strict=False)), index=dates.rename("Date"))
    return "a.csv", table.to_csv().encode()


def visited(uploads, *addresses):
    for address in addresses:
        app = opened(address, **uploads)
        assert not re.search(r"\b(nan|inf|undefined)\b|= –", text(app)), address
    return app


@pytest.mark.parametrize("kind", AWKWARD)
def test_no_page_fails_on_an_awkward_series(kind):
    one, three = file(AWKWARD[kind]), file(AWKWARD[kind], *FLOWS[1:])
    app = visited(
        {"~upload": one, "~series": one, "~output": three, "~stations": three, "~sites": SITES},
        "synthetic?data=~upload&tab=dry-spells&compare=Drought+lengths",
        "synthetic?data=~upload&tab=reservoir",
        "forecast?data=~upload&tab=working",
        "transfer?data=~upload&output=~output&tab=5-checks",
        "changing?data=~upload&series=~series&follow=window&tab=residuals",
        "spacetime?data=~upload&stations=~stations&tab=4-checks",
    )
    assert "STAR(" in text(app)


def test_a_record_too_short_to_check_is_refused_with_its_own_length():
    app = visited(
        {"~stations": file(*FLOWS[:, :36]), "~sites": SITES},
        "spacetime?data=nile&stations=~stations&tab=4-checks",
    )
    assert "37 steps and there are 36" in warnings(app)[0]
