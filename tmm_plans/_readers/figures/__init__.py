"""Single views, and constructions step by step."""
