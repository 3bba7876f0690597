"""The linkage's chapters of the explanatory note."""
