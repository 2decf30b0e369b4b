"""One folder for each page. Its page.py reads as the page looks, and leaves the arithmetic to core."""
