"""Save, open and export."""
