"""Plain numerics, in SI. No text, no I/O."""
