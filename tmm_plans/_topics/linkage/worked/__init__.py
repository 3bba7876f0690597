"""The linkage worked out in one position: each step's id, what it needs and locates, and its quantities.

A value is the solver's, and its formula is the one by which a student gets it. The readers add words, order and ink.
"""
