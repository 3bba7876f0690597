"""The chapter that states the task."""
