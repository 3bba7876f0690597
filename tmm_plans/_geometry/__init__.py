"""Vectors, lines, circles and scale factors. Knows no mechanism."""
