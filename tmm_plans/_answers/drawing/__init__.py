"""Finds a student's plans in a vector drawing."""
