"""Stage 2: what the series looks like, and what makes it stationary."""
