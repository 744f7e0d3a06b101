"""A statically determinate beam: diagrams, the choice of an I-beam, and deflection."""
