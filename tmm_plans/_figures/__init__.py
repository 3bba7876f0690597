"""Figures for lectures: one view, a construction step by step, a film of the motion, a handout."""
