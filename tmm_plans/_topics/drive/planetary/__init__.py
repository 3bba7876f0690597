"""The planetary."""
