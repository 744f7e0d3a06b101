"""The built-in problems, in a folder for each topic. They use only the public `epura.problem` API."""
