"""A zone's outline and streets, as a driver would say them."""
