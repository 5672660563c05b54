"""The real app, whose workers rebalance briefly, and can hold a solve until it is stopped.

A running job would otherwise end by itself, perhaps before a slow browser had looked at it.
"""

import inspect
import os
import sys
from pathlib import Path
from types import SimpleNamespace

from tests.budgets import lower_the_floor
from zonify.support.processes import start_python

HOLD = "HOLD_NEXT_SOLVE"  # It names a file. The solve that finds this removes it, and is held.


def serve():
    from zonify.ui.jobs import worker

    run = worker._run

    def run_or_hold(function, arguments, replies, stop):
        def send_and_hold(kind, value):
            if kind == "done":
                stop.wait()
            replies.send(kind, value)
            if kind == "draft":
                stop.wait()

        signal = Path(os.environ[HOLD])
        is_held = "on_draft" in inspect.signature(function).parameters and signal.exists()
        if is_held:
            signal.unlink()
        run(function, arguments, SimpleNamespace(send=send_and_hold) if is_held else replies, stop)

    lower_the_floor()
    worker._run = run_or_hold
    worker.serve()


if __name__ == "__main__":
    from zonify.cli import start
    from zonify.ui.jobs import pool

    pool.start_python = lambda _, *rest: start_python("tests.browser.server", *rest)
    sys.exit(start())
