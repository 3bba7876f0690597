"""Every word a user reads: one catalogue per language, and the reports of bad input made from it."""
