"""What is drawn on a page, before any of it is understood: lines, arrows, figures and labels."""
