"""Plans: making them with either method, and their figures, words, edits and routes."""
