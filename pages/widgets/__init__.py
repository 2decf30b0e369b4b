"""Controls, the page frame, and the state of a session."""
