"""Forecasts from a fitted model, in the data's own units."""
