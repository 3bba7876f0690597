"""Carries the constructions out for a set of positions: motion, strokes, loads, reactions."""
