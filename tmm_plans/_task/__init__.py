"""From a task file to a mechanism and the settings of its sheet."""
