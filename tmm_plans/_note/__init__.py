"""The explanatory note: every step of the construction as formula, substitution and result."""
