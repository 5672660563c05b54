"""Files, processes, the environment, limits and progress."""
