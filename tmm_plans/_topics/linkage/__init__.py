"""The linkage: its plans of positions, velocities, accelerations and forces, and the further constructions on it."""
