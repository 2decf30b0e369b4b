"""AR coefficients that change along the series (Richards 1979, chapter VIII)."""
