"""An analysis as text: in a link, on the command line, and in a saved file."""
