"""What the problems on beams and frames share."""
