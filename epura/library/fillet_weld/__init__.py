"""Two angles welded to a gusset."""
