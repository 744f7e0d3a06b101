"""A thin-walled tube, closed and slit."""
