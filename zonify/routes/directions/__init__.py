"""A route in words."""
