"""Synthetic records: generators, what they preserve, and the reservoir that they size."""
