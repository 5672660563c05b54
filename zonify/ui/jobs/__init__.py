"""Long work, run in worker processes while the pages stay alive."""
