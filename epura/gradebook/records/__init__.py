"""records.sqlite: a module for each kind of thing that it keeps."""
