"""An exercise on a plan, with its answer."""
