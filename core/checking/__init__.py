"""Stage 5: whether only noise is left."""
