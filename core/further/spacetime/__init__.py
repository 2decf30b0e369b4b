"""Sites that depend on their own past and on their neighbours (Richards 1979, chapter VIII)."""
