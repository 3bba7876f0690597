"""The chapters on the velocity and acceleration plans."""
