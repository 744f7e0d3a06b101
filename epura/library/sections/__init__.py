"""Properties of sections."""
