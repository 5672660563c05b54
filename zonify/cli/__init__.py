"""The command line. Nothing heavy is imported until a command runs."""

import io
import sys
from collections.abc import Sequence
from contextlib import nullcontext

from zonify.cli.arguments import build_parser
from zonify.errors import ZonifyError

BAD_INPUT, INTERRUPTED = 2, 130


def main(arguments: Sequence[str] | None = None) -> int:
    _write_any_letter()
    options = build_parser().parse_args(arguments)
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

        print(f"zonify: {explain(error, getattr(options, 'language', 'en'))}", file=sys.stderr)
        return BAD_INPUT
    except MemoryError:
        print("zonify: This computer ran out of memory; choose a smaller area.", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    return 0


def _write_any_letter() -> None:
    """Into a file or a pipe, Windows would use an old code page, and double a CSV's line ends."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper) and not stream.isatty():
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="")
