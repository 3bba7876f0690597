"""The chapter of force analysis."""
