"""What is made of a solution: its numbers, sheets, figures and note."""
