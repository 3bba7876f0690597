"""Views and formulas that several topics share."""
