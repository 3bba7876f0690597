"""Reads the ink and lettering of a DXF file."""
