"""What all pages share: the session, controls, display, and the parts of charts and tables."""
