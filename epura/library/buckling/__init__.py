"""A steel strut of I-section."""
