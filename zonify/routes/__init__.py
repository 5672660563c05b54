"""A legal closed route through every street of a zone."""
