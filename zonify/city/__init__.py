"""From a map file to a City: service area, streets and blocks."""
