"""Lets an editable install see the checkout as the package `riffle`, as the wheel lays it out."""

from pathlib import Path

__path__ = [str(Path(__file__).resolve().parents[3])]
