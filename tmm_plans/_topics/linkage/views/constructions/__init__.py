"""Further views of a linkage: centres, centrodes, coupler curves, kinematic diagrams and hodographs."""
