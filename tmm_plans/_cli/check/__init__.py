"""The parts of `tmm-plans check`: the report on one student, and the marking of a class."""
