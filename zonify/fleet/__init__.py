"""The cut method: a given number of zones, balanced, with the simplest outlines."""
