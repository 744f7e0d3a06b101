"""A cantilever shaft of three steps, set by a four-digit cipher."""
