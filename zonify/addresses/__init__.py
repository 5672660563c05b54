"""Addresses, from the map or from the user's list, placed on kerbs with no network."""
