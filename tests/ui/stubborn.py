"""Jobs that misbehave, for a worker to import."""

import os
import time
from dataclasses import replace
from pathlib import Path


def fail(_):
    raise MemoryError


def hang():
    time.sleep(600)


def draft_and_hang(plan, on_draft):
    on_draft(replace(plan, solver={}))
    hang()


def wait_for_stop(stop):
    stop.wait(600)


def read_standard_input():
    return os.read(0, 1), os.path.samestat(os.fstat(0), Path(os.devnull).stat())


def is_stopped_soon(progress, stop):
    progress("started")
    return stop.wait(1)
