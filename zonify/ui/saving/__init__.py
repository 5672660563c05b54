"""Each visitor's projects on disk, saved after every change."""
