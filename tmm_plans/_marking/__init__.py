"""Marks what a student drew, by replaying the construction from their own points."""
