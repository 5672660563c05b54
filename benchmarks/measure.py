"""Run a command, and print rows of a Markdown table as they come."""

import json
import os
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable
from typing import Any


def measured(
    module: str,
    *arguments: object,
    cap_bytes: int | None = None,
    environment: dict[str, str] | None = None,
) -> dict[str, Any]:
    """The JSON that a module prints, with the wall time and peak memory of its whole process."""
    command = [sys.executable, "-m", module, *map(str, arguments)]
    environment = os.environ | (environment or {})

    def cap() -> None:
        resource.setrlimit(resource.RLIMIT_AS, (cap_bytes or 0, cap_bytes or 0))

    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        started = time.monotonic()
        child = subprocess.Popen(
            command,
            stdout=output,
            stderr=errors,
            env=environment,
            preexec_fn=cap if cap_bytes else None,
        )
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.monotonic() - started
        output.seek(0)
        errors.seek(0)
        last_error = errors.read().decode().strip().rpartition("\n")[2]
        report = {"failed": last_error or "killed"} if status else json.load(output)
    megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    return report | {"seconds": round(seconds, 1), "MB": round(megabytes)}


def print_header(*titles: str) -> None:
    print()
    print_row(titles)
    print("|---" * len(titles) + "|")


def print_row(cells: Iterable[object]) -> None:
    print("| " + " | ".join("" if cell is None else str(cell) for cell in cells) + " |", flush=True)
