"""The command line. Nothing heavy is imported until a command runs."""

import gc
import io
import os
import sys
from collections.abc import Sequence
from contextlib import nullcontext

from zonify.cli.arguments import build_parser
from zonify.errors import ZonifyError
from zonify.support.failures import NO_MEMORY, missing_library
from zonify.text.messages import translate

BAD_INPUT, INTERRUPTED = 2, 130
OBJECTS_BETWEEN_COLLECTIONS = 100_000


def main(arguments: Sequence[str] | None = None) -> int:
    _write_any_letter()
    options = build_parser().parse_args(arguments)
    language = getattr(options, "language", "en")
    try:
        if options.command is None:
            from zonify.cli.launch import launch

            return launch(options.host, options.port, options.folder)
        from zonify.solvers.helpers import compiling_ahead

        with nullcontext() if options.command == "score" else compiling_ahead():
            from zonify.cli.commands import run

            run(options)
    except ZonifyError as error:
        from zonify.cli.terminal import explain

        return _refuse(explain(error, language))
    except MemoryError:
        return _refuse(translate(NO_MEMORY, language))
    except (ImportError, OSError) as error:
        if (cause := missing_library(error)) is None:
            raise
        return _refuse(translate(cause, language))
    except KeyboardInterrupt:
        return INTERRUPTED
    return 0


def _refuse(reason: str) -> int:
    print(f"zonify: {reason}", file=sys.stderr)
    return BAD_INPUT


def start() -> int:
    """`main`, for a process that does nothing else and so may be set up for speed."""
    # Nothing here multiplies large matrices, and starting threads for that takes time and memory.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Imports and maps make millions of objects that last, and Python would keep looking at them.
    if sys.argv[1:2] in (["solve"], ["sweep"], ["score"]):  # The app runs too long for this.
        gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    try:
        return main()
    finally:
        gc.freeze()  # Or it would look at them all once more as it exits.


def _write_any_letter() -> None:
    """Into a file or a pipe, Windows would use an old code page, and double a CSV's line ends."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper) and not stream.isatty():
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="")
