"""Reads force plans, the forces on the lever, and free-body diagrams."""
