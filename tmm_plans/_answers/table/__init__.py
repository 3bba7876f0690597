"""Reads a table of answers."""
