"""Jobs that misbehave, for a worker to import."""

import os
import time
from pathlib import Path

from zonify.actions.runs import with_runs
from zonify.actions.solving import as_drafts


def fail(error):
    raise error


class NeedsALibrary:
    """As a job whose module cannot be imported, it fails while the worker reads it."""

    def __reduce__(self):
        return fail, (ImportError("DLL load failed while importing _typeconv"),)


def hang():
    time.sleep(600)


def draft_and_hang(project, plan, on_draft):
    as_drafts(on_draft, lambda draft: with_runs(project, draft))(plan)
    hang()


def wait_for_stop(stop):
    stop.wait(600)


def read_standard_input():
    return os.read(0, 1), os.path.samestat(os.fstat(0), Path(os.devnull).stat())


def is_stopped_soon(progress, stop):
    progress("started")
    return stop.wait(1)


def say_import_path():
    print(os.environ["PYTHONPATH"])


def say_standing():
    print(os.nice(0), os.getsid(0), os.getpgrp())
