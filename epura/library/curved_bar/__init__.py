"""A quarter ring of large curvature."""
