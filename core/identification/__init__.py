"""Stage 3: which process has this correlogram."""
