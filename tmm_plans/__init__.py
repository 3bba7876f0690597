"""Velocity, acceleration and force plans of planar mechanisms, drawn as coursework sheets."""
