"""The days and shifts on which zones are served."""
