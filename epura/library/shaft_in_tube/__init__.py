"""A shaft inside a tube, joined to it by a rigid disc."""
