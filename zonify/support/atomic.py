"""Write files so that a failure leaves the old ones whole, and no new one half done."""

import contextlib
import os
import secrets
import time
from collections.abc import Mapping
from pathlib import Path

from zonify.errors import InputError

DRAFT_SUFFIX = ".part"
# On Windows a file cannot be replaced while it is open, as a virus scanner briefly has it.
PAUSES_SECONDS = (0.05, 0.2, 0.5)


def write_files(contents: Mapping[Path, bytes]) -> None:
    try:
        replace_files(contents)
    except OSError as error:
        raise InputError(
            "“{name}” cannot be written ({detail}); close it in other programs, choose another "
            "folder, or free some space.",
            name=error.filename,
            detail=error.strerror,
        ) from None


def replace_files(contents: Mapping[Path, bytes]) -> None:
    """Raises OSError, which names the file that was meant and not its draft."""
    drafts: dict[Path, Path] = {}
    try:
        for path, data in contents.items():
            drafts[path] = path.with_name(f".{secrets.token_hex(6)}{DRAFT_SUFFIX}")
            with drafts[path].open("xb") as stream:
                stream.write(data)
                stream.flush()
                os.fsync(stream.fileno())
        for path, draft in drafts.items():
            _rename(draft, path)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
    finally:
        for draft in drafts.values():
            with contextlib.suppress(OSError):
                draft.unlink()


def _rename(draft: Path, path: Path) -> None:
    for pause in PAUSES_SECONDS:
        with contextlib.suppress(PermissionError):
            draft.replace(path)
            return
        time.sleep(pause)
    draft.replace(path)
