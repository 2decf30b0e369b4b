"""Models beyond one series with fixed coefficients."""
