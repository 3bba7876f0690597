"""Judges what the replay does not see of drawn forces: how they are joined in a polygon, and placed on the lever."""
