"""The task's own sizes, dimensioned on the scheme."""
