"""The roads and turns that one truck may drive."""
