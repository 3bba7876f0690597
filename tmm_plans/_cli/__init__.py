"""The tmm-plans command."""
