"""From submitted files to answers, and from answers to marks, diagnoses and flags."""
