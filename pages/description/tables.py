"""The tables of the Description page."""

from core.description.cycles import HarmonicTest
from core.description.summary import Summary
from core.description.unit_roots import RootTest
from core.series import Axis
from core.words import fixed, level, number, percent
from pages.frame.grid import Grid, p_value


def summary(found: Summary) -> Grid:
    rows = [
        ["Values", f"{found.n:,}"],
        ["Mean", level(found.mean, found.sd)],
        ["Variance", number(found.variance)],
        ["Standard deviation", number(found.sd)],
        ["Skewness", fixed(found.skewness, 2)],
    ]
    return Grid(["Statistic", "Value"], rows)


def harmonics(tests: list[HarmonicTest], where: Axis) -> Grid:
    rows = [
        [str(t.harmonic), where.length(t.wavelength), percent(t.share), fixed(t.f, 2), p_value(t.p)]
        for t in tests
    ]
    return Grid(["Harmonic", "Wavelength", "Variance explained", "F", "p"], rows)


def root_tests(tests: tuple[RootTest, ...]) -> Grid:
    rows = [
        [
            t.name,
            t.assumes,
            number(t.statistic),
            number(t.critical),
            "a steady level" if t.rejected == ("wander" in t.assumes) else "a wandering level",
        ]
        for t in tests
    ]
    return Grid(["Test", "Assumes", "Statistic", "5% point", "Leans towards"], rows)
