"""Write files so that a failure leaves the old ones whole, and no new one half done."""

import os
import secrets
from collections.abc import Mapping
from pathlib import Path

from zonify.errors import InputError


def write_files(contents: Mapping[Path, bytes]) -> None:
    drafts: dict[Path, Path] = {}
    try:
        for path, data in contents.items():
            drafts[path] = path.with_name(f".{secrets.token_hex(6)}.part")
            with drafts[path].open("xb") as stream:
                stream.write(data)
                stream.flush()
                os.fsync(stream.fileno())
        for path, draft in drafts.items():
            draft.replace(path)
    except OSError as error:
        raise InputError(
            "“{name}” cannot be written ({detail}); choose another folder, or free some space.",
            name=str(path),
            detail=error.strerror,
        ) from None
    finally:
        for draft in drafts.values():
            if draft.exists():
                draft.unlink()
