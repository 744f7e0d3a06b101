"""Finding problems, reading their files, and checking and solving them, with no course around them."""
