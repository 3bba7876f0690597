"""The lengths of a four-link mechanism from what it has to do. They are found before the task's links are read."""
