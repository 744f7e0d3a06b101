"""A portal frame with one redundant constraint, solved by the force method."""
