"""A riveted lap or butt joint."""
