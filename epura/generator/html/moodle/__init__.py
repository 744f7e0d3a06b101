"""Tasks as Cloze questions in Moodle's XML format."""
