"""Finds the strokes, marks and points of a flattened photograph."""
