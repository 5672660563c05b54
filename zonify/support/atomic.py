"""Write files so that a failure leaves the old ones whole, and no new one half done."""

import contextlib
import os
import secrets
import sys
import time
from collections.abc import Iterator, Mapping
from pathlib import Path

from zonify.errors import InputError

DRAFT_SUFFIX, OLD_SUFFIX = ".part", ".old"
# On Windows a file cannot be replaced while it is open, as a virus scanner briefly has it.
PAUSES_SECONDS = (0.05, 0.2, 0.5)


def check_not_in_use(path: Path) -> None:
    """Refuse a file that Windows would not let us replace, as when Excel has it open."""
    if path.exists():
        with _explained():
            _rename(path, path)  # This changes nothing, but needs the same right.
            if sys.platform == "win32":
                path.open("r+b").close()


def write_files(contents: Mapping[Path, bytes]) -> None:
    with _explained():
        replace_files(contents)


@contextlib.contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(
            "“{name}” cannot be written ({detail}); close it in other programs, choose another "
            "folder, or free some space.",
            name=error.filename,
            detail=error.strerror,
        ) from None


def replace_files(contents: Mapping[Path, bytes]) -> None:
    """Raises OSError, which names the file that was meant and not its draft."""
    drafts = {path: _hidden_beside(path, DRAFT_SUFFIX) for path in contents}
    set_aside: list[Path] = []
    try:
        with contextlib.ExitStack() as undo:
            for path, draft in drafts.items():
                with draft.open("xb") as stream:
                    stream.write(contents[path])
                    stream.flush()
                    os.fsync(stream.fileno())
            for count, (path, draft) in enumerate(drafts.items(), 1):
                # The last file needs no way back, so one file alone is replaced in one step.
                if count < len(drafts) and path.is_file():
                    set_aside.append(_hidden_beside(path, OLD_SUFFIX))
                    _rename(path, set_aside[-1])
                    undo.callback(_rename, set_aside[-1], path)
                _rename(draft, path)
                undo.callback(_remove, path)
            undo.pop_all()
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
    finally:
        for draft in drafts.values():
            _remove(draft)
    for old in set_aside:
        _remove(old)


def _hidden_beside(path: Path, suffix: str) -> Path:
    return path.with_name(f".{secrets.token_hex(6)}{suffix}")


def _remove(path: Path) -> None:
    with contextlib.suppress(OSError):
        path.unlink()


def _rename(source: Path, target: Path) -> None:
    for pause in PAUSES_SECONDS:
        with contextlib.suppress(PermissionError):
            source.replace(target)
            return
        time.sleep(pause)
    source.replace(target)
