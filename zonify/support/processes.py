"""Start another Python that imports this same zonify."""

import os
import subprocess
import sys
from pathlib import Path
from typing import Any

NICENESS, MOST_NICENESS = 5, 19


def start_python(
    module: str, function: str, stdio: int, goes_last: bool = False
) -> subprocess.Popen[bytes]:
    """Call a module's function in a new process, with `stdio` as its input and its output.

    Ctrl-C in the terminal does not reach it, so whoever starts it must end it. One that
    `goes_last` uses only the cores that the others leave free.
    """
    # The app may run from a checkout that is not installed.
    paths = [str(Path(__file__).parents[2]), *filter(None, [os.environ.get("PYTHONPATH")])]
    program = f"from {module} import {function}; {function}()"
    # Not a session of its own: Linux shares the cores between sessions, whatever their niceness.
    apart: dict[str, Any] = {"process_group": 0}
    if sys.platform == "win32":
        priority = subprocess.BELOW_NORMAL_PRIORITY_CLASS if goes_last else 0
        apart = {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP | priority}
    elif goes_last:
        program = f"import os; os.nice({MOST_NICENESS}); {program}"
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
