"""Find the small changes to a module that no test notices."""
