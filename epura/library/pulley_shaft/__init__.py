"""A line shaft with five pulleys."""
