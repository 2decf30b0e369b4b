"""What a student takes away: the report, CSV files and scripts."""
