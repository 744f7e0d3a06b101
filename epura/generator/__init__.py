"""From issued variants to files: documents through TeX, answer workbooks, the key."""
