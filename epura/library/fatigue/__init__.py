"""A stepped shaft under cyclic bending and torsion."""
