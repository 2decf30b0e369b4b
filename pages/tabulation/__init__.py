"""Results as tables of plain text, for the pages and the report."""
