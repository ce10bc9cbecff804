"""Practice: marking a student's working, hints, and fresh problems."""
