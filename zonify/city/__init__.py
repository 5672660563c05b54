"""From a map file to a City: service area, streets, blocks and waste."""
