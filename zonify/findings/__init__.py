"""What the user must be told, as data. Each module has the kinds of one topic."""
