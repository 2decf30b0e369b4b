"""Stage 4: which coefficients fit best."""
