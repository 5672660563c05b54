"""Sentences for users and their translation, and the names that users give."""
