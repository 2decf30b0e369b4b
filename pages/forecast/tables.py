"""The tables of the Forecast page."""

from core.forecasting.outlook import Outlook, Trial
from core.words import level, number
from pages.frame.grid import Grid
from pages.frame.spreadsheet import to_csv


def forecasts(found: Outlook, most: int = 24) -> Grid:
    ahead, series = found.forecast, found.prepared.series
    spread = (ahead.value[0] - ahead.lower[0]) / 2
    rows = [
        [at, *(level(value, spread) for value in values)]
        for at, *values in list(zip(found.labels, ahead.value, ahead.lower, ahead.upper, strict=True))[:most]
    ]
    return Grid([series.axis.title, found.name, f"Lower {ahead.level:.0%}", f"Upper {ahead.level:.0%}"], rows)


def errors(trial: Trial) -> Grid:
    rows = [[name, number(rmse), number(mae)] for name, (rmse, mae) in trial.errors.items()]
    return Grid(["Forecast by", "Root mean square error", "Mean absolute error"], rows)


def forecasts_csv(found: Outlook) -> str:
    ahead, level = found.forecast, f"{found.forecast.level:.0%}"
    where = {found.prepared.series.axis.title: found.labels}
    return to_csv(
        where | {found.name: ahead.value, f"Lower {level}": ahead.lower, f"Upper {level}": ahead.upper}
    )
