"""A short column of brittle material under an eccentric force."""
