"""Long work, run in worker processes while the pages stay alive."""

from zonify.ui.jobs.job import Job

__all__ = ["Job"]
