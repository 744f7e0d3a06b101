"""A stepped bar under axial forces and its own weight."""
