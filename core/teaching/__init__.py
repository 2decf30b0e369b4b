"""Setting an exercise for a class, and gathering what is handed in."""
