"""What lies behind each tab, in one module for each page."""
