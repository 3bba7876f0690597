"""Checking a photograph in the page."""
