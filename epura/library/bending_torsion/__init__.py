"""A shaft with a gear and a pulley, bent in two planes and twisted."""
