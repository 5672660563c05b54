"""A plan, with its figures, checks, words and edits."""
