"""The explanatory note."""
