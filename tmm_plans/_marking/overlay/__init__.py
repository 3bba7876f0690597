"""The student's plans, marked up."""
