"""The pages on which problems are written and checked."""
