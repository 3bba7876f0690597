"""One translator of the display list per file format."""
