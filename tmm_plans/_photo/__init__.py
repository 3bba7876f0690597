"""Reads a plan from a photograph or a scan: the flat sheet, its ink, and the points that the ink offers."""
