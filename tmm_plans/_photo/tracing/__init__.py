"""Proposes a plan's points in a photograph."""
