"""Start the app of any checkout, and write down when each of its jobs ends."""

import os
import sys
import time
from pathlib import Path
from typing import Any

from zonify.cli import start
from zonify.ui.jobs.pool import Worker

receive = Worker.receive


def timed_receive(worker: Worker, shared: list[Any]) -> tuple[str, Any]:
    kind, value = receive(worker, shared)
    if kind == "done":
        Path(os.environ["JOB_END_FILE"]).write_text(str(time.time()))
    return kind, value


if __name__ == "__main__":
    Worker.receive = timed_receive  # type: ignore[method-assign,assignment]
    sys.exit(start())
