"""A course folder and the operations on it. The public names are exported by the `epura` package itself."""
