"""Start another Python that imports this same zonify."""

import os
import subprocess
import sys
from pathlib import Path
from typing import Any

NICENESS = 5


def start_python(module: str, function: str, stdio: int) -> subprocess.Popen[bytes]:
    """Call a module's function in a new process, with `stdio` as its input and its output.

    Ctrl-C in the terminal does not reach it, so whoever starts it must end it.
    """
    # The app may run from a checkout that is not installed.
    paths = [str(Path(__file__).parents[2]), *filter(None, [os.environ.get("PYTHONPATH")])]
    program = f"from {module} import {function}; {function}()"
    apart: dict[str, Any] = {"start_new_session": True}
    if sys.platform == "win32":
        apart = {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP}
    return subprocess.Popen(
        [sys.executable, "-P", "-c", program],
        stdin=stdio,
        stdout=stdio,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(paths)},
        **apart,
    )


def give_way() -> None:
    """Let this process run only as fast as the others leave room for, where the system can."""
    if hasattr(os, "nice"):
        os.nice(NICENESS)
