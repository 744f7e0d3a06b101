"""A shaft and a statically indeterminate beam, loaded until they collapse."""
