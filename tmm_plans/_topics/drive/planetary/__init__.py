"""A planetary reducer of one of four schemes: the choice of its teeth, and the conditions that they must meet."""
