"""Combined loading."""
