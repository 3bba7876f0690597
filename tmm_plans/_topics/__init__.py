"""The parts of a course project, a folder each."""
