"""The prose of the app, in Markdown, and the code that finds a passage."""
