"""The tab that checks files: one student's, or a whole class's."""
