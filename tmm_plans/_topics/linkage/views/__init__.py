"""The linkage's views, a file for each."""
