"""Reads the ink and lettering of an SVG file."""
