"""A solution as data: quantities, their formulas, steps, and what a topic must offer."""
