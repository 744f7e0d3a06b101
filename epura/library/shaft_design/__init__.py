"""A shaft of one diameter, sized for strength and stiffness."""
