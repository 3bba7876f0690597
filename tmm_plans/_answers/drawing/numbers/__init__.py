"""Reads the numbers that are written on a drawing, in lines and in tables, and finds what each one means."""
