"""A section welded from a plate and two rolled profiles."""
