"""Reads what a student drew or measured: a table, or a vector drawing."""
