"""An analysis, what follows from it, and its form in a link or a saved file."""
