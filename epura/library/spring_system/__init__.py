"""Three springs that share a load."""
