"""The train."""
