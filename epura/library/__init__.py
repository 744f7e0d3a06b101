"""The built-in problems. Each is a folder with a module `problem`, and uses only the public `epura.problem` API."""
