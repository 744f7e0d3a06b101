"""The parts of a problem, each from its part of a TOML file."""
