"""The commands. Each is the function `run` of its module."""
