"""A shaft of three kinds of section, fixed at both ends."""
