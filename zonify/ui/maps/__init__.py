"""The maps on the pages."""
