"""Jobs that misbehave, for a worker to import."""

import time
from dataclasses import replace


def fail(_):
    raise MemoryError


def hang():
    time.sleep(600)


def draft_and_hang(plan, on_draft):
    on_draft(replace(plan, solver={}))
    hang()


def wait_for_stop(stop):
    stop.wait(600)
