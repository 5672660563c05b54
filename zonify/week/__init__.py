"""A plan's rounds, and the trucks that serve them."""
