"""The mechanism and its plans in motion."""
