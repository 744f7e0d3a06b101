"""A square bar inside a tube of another metal."""
