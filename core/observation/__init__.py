"""Stage 1: what was measured, and how often."""
