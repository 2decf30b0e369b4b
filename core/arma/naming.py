"""A model's name, spelt out in words."""

import re

NAME = re.compile(r"(?:ARIMA|ARMA|AR|MA)\(\d+(?:,\d+)*\)(?:\(\d,\d,\d\)\d+)?")
ORDERS = {"AR": "p", "MA": "q", "ARMA": "pq", "ARIMA": "pdqPDQs"}
TIMES = {1: "once", 2: "twice"}


def spelt_out(name: str) -> str:
    """
    >>> spelt_out("ARMA(2,1)")
    'Each value is made from the last 2 values, the last shock and a new shock.'
    """
    given = dict(zip(ORDERS[name.partition("(")[0]], map(int, re.findall(r"\d+", name)), strict=False))
    p, d, q, seasonal_p, seasonal_d, seasonal_q, s = (given.get(letter, 0) for letter in "pdqPDQs")
    changes = [
        f"{what} ({TIMES.get(times, f'{times} times')})" if times > 1 else what
        for times, what in ((d, "from one step to the next"), (seasonal_d, f"over a season of {s} steps"))
        if times
    ]
    noun = "change" if changes else "value"
    parts = [
        *_recent(p, noun),
        *_seasonal(seasonal_p, noun, s),
        *_recent(q, "shock"),
        *_seasonal(seasonal_q, "shock", s),
    ]
    made = f"is made from {', '.join(parts)} and a new shock" if parts else "is just a new shock"
    first = f"Take the change {', and then its change '.join(changes)}. " if changes else ""
    return f"{first}Each {noun} {made}."


def _recent(order: int, noun: str) -> list[str]:
    if not order:
        return []
    return [f"the last {noun}" if order == 1 else f"the last {order} {noun}s"]


def _seasonal(order: int, noun: str, season: int) -> list[str]:
    if not order:
        return []
    back = " and ".join(str(season * k) for k in range(1, order + 1))
    return [f"the {noun if order == 1 else f'{noun}s'} {back} steps back"]
