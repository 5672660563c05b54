"""The cover method of the thesis: zones of a given size."""
