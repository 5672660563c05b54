"""Zones and districts drawn elsewhere: read, measured, weighed and fitted to the blocks."""
