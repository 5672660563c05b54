"""A user's work on one city, and the file that keeps it."""
