"""Shows a task as a form and writes the changes back into its text, which may have faults."""
