"""Bars of rectangular, elliptical and open section in torsion."""
