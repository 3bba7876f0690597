"""Constructions as data: the steps of each plan and of the lever. Knows no paper."""
