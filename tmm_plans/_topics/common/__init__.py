"""Views that several topics draw."""
