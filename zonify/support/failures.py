"""Say why work ended, when the cause lies in this computer or in zonify and not in the input."""

import sys

from zonify.text.messages import Message
from zonify.text.names import one_line

MOST_DETAIL_LETTERS = 200
# Exit codes: SIGKILL, which Linux and macOS send when memory runs out, and Windows' own for that.
NO_MEMORY_CODES = (-9, 0xC0000017, 0xC000012D)
NO_LIBRARY_CODES = (0xC0000135, 0xC0000139)
# llvmlite reports a library that it cannot load as an OSError with these words.
NO_LIBRARY_WORDS = "shared object file"
NO_MEMORY = Message("This computer ran out of memory; choose a smaller area.")


def missing_library(error: BaseException) -> Message | None:
    if isinstance(error, ImportError) or (
        isinstance(error, OSError) and NO_LIBRARY_WORDS in str(error)
    ):
        return _cannot_load(_detail(_first_cause(error)))
    return None


def cause_of_error(error: BaseException) -> Message:
    if isinstance(error, MemoryError):
        return NO_MEMORY
    return missing_library(error) or Message(
        "The job met a fault in zonify ({detail}). Your work is kept; try other settings, and "
        "report this message.",
        detail=f"{type(error).__name__}: {_detail(error)}",
    )


def cause_of_exit(code: int) -> Message:
    """For a process that ended without a word."""
    if code in NO_MEMORY_CODES:
        return Message(
            "The job ended unexpectedly, perhaps for lack of memory. Your work is kept; "
            "try again, or with a smaller area."
        )
    shown = f"0x{code:X}" if code > 255 else str(code)  # As Windows' own help pages write it.
    if code in NO_LIBRARY_CODES:
        return _cannot_load(shown)
    return Message(
        "The job's process ended with code {code}. Your work is kept; try again. If it happens "
        "again, check that no virus scanner blocks Python, and report this message.",
        code=shown,
    )


def _cannot_load(detail: str) -> Message:
    if sys.platform == "win32":
        return Message(
            "A library that zonify needs cannot be loaded ({detail}); install zonify again, or "
            "install the Microsoft Visual C++ Redistributable.",
            detail=detail,
        )
    return Message(
        "A library that zonify needs cannot be loaded ({detail}); install zonify again.",
        detail=detail,
    )


def _first_cause(error: BaseException) -> BaseException:
    """It names the file, where the errors on top of it give advice for programmers."""
    earlier = error.__cause__ or error.__context__
    return _first_cause(earlier) if isinstance(earlier, ImportError | OSError) else error


def _detail(error: BaseException) -> str:
    return one_line(str(error))[:MOST_DETAIL_LETTERS]
