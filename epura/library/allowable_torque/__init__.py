"""The load that a stepped shaft may carry."""
