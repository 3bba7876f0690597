"""The linkage's constructions as steps for slides."""
