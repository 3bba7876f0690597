"""The motor."""
