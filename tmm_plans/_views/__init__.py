"""Results to display list, one file per view; a sheet is an arrangement of views."""
