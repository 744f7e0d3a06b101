"""What the TOML files of a course may say, and reading them."""
