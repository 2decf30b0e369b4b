"""What to do next. Only this package looks across the stages."""
