"""A continuous beam, solved by the three-moment equation."""
