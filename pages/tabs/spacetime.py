"""The five stages in small, for a table of sites by time."""

import streamlit as st

from core.arrays import Floats
from core.errors import RiffleError
from core.files.catalogue import Entry, file_bytes, sites_file
from core.files.reader.options import ReadOptions
from core.further.spacetime.checking import check_star
from core.further.spacetime.field import Field, anomalies, read_field
from core.further.spacetime.network import Network, read_network
from core.further.spacetime.star import MOST_ORDER, SpaceTimeCorrelogram, Star, correlogram, star
from pages.charts import spacetime as charts
from pages.charts.parts import series_chart
from pages.tabulation import further as tables
from pages.text.glossary import passages
from pages.widgets import library, sources, state
from pages.widgets.controls import select, setting, slider
from pages.widgets.display import aside, controls_and_picture, reading, show, side_by_side, table, verdict_box
from pages.widgets.frame import net, to_tab

EXAMPLE, SITES = "irish-wind", "~sites"


def _from_entry(entry: Entry, options: ReadOptions) -> Field:
    return read_field(file_bytes(entry.path), entry.options.overruled_by(options))


def _data(ask: bool = False) -> tuple[Field, Network]:
    memo, key = state.session().memo, sources.source("stations", EXAMPLE, ask=ask)
    if key == library.SAVED:
        raise RiffleError(
            "A saved analysis holds only one series; choose a table with a column for each site."
        )
    entry = None if key.startswith("~") else library.entry_for(key)
    if entry:
        field = sources.answering("stations", key, lambda options: memo(_from_entry, entry, options), ask)
    else:
        field = sources.answering(
            "stations", key, lambda options: memo(read_field, sources.uploaded(key)[1], options), ask
        )
    if entry and (path := sites_file(entry)):
        return field, memo(read_network, file_bytes(path), tuple(field.names))
    if ask:
        sources.upload(SITES, "The sites: coordinates or neighbours")
        aside(passages("pages")["sites"])
    return field, memo(read_network, sources.uploaded(SITES)[1], tuple(field.names))


def _correlogram(field: Field, network: Network) -> SpaceTimeCorrelogram:
    return correlogram(_anomalies(field), network.weights)


def _anomalies(field: Field) -> Floats:
    return state.session().memo(anomalies, field)


def _star(field: Field, network: Network, a: int, c: int) -> Star:
    return star(_anomalies(field), network.weights, a, c)


def _left_by(fit: Star, network: Network) -> SpaceTimeCorrelogram:
    return correlogram(fit.residuals, network.weights)


def _fitted(field: Field, network: Network) -> Star:
    memo = state.session().memo
    usual = memo(_correlogram, field, network).order
    a = slider("Lags in time, a", setting("model-a", usual[0]), 1, MOST_ORDER, term="STAR")
    c = slider("Rings of neighbours, c", setting("model-c", usual[1]), 0, network.most_rings, term="Ring")
    return memo(_star, field, network, a, c)


def sites() -> None:
    controls, picture = controls_and_picture()
    with picture, net():
        with controls:
            field, network = _data(ask=True)
            chosen = select("Site", setting("model-site", 0), dict(enumerate(field.names)), "Ring")
            to_tab("2 Correlograms")
        plan, record = st.columns([1.4, 1])
        with plan:
            show(charts.sites(network, chosen))
        with record:
            show(series_chart(field.sites[chosen], height=420))
        aside(
            "Lines join neighbours. A site's first ring is one line away, and its second ring two. "
            "Each site's mean and any yearly cycle are removed before modelling."
        )


def correlograms() -> None:
    found = state.session().memo(_correlogram, *_data())
    side_by_side([charts.correlations(found.acf, "ACF"), charts.correlations(found.pacf, "PACF")])
    reading(found.reading)
    aside(
        "Each cell correlates a site with the average of one ring, so many steps before. "
        "The PACF is what that adds to the cells above it and to its left. Each cell has its own limit, "
        "so a small value may be outlined where a larger one is not."
    )
    to_tab("3 Estimates")


def estimates() -> None:
    data, (controls, picture) = _data(), controls_and_picture()
    with controls:
        fit = _fitted(*data)
        to_tab("4 Checks")
    with picture:
        table(tables.star(fit))
        reading(fit.reading)


def checks() -> None:
    (field, network), (controls, picture) = _data(), controls_and_picture()
    with controls:
        fit = _fitted(field, network)
    with picture:
        found = check_star(_anomalies(field), network.weights, fit)
        with verdict_box(fit.name, found.verdict, found.reading):
            if found.verdict != "adequate":
                to_tab("2 Correlograms", back=True)
        left = state.session().memo(_left_by, fit, network)
        side_by_side(
            [
                charts.correlations(left.acf, "residuals' ACF"),
                charts.correlations(left.pacf, "residuals' PACF"),
            ]
        )
