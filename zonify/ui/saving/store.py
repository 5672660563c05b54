"""One visitor's folder: a file and a card for each project, and which of them is open."""

import contextlib
import hashlib
import json
import os
import secrets
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any

from zonify.errors import InputError
from zonify.project.file import open_project, project_bytes
from zonify.project.model import Project
from zonify.readers.files import MEGABYTE
from zonify.support.atomic import DRAFT_SUFFIX, replace_files
from zonify.support.environment import data_folder
from zonify.support.limits import limit

BOOKMARK = "visitor.json"
OWNER_ONLY = 0o700
SECONDS_A_DAY = 86_400
ABANDONED_DRAFT_SECONDS = 3_600


@dataclass(frozen=True)
class Card:
    """What the list of recent projects shows, without opening any."""

    id: str
    name: str
    street_km: float = 0.0
    runs: int = 0
    saved: float = 0.0  # Seconds since 1970.
    size: int = 0  # Bytes.


def new_project_id() -> str:
    return secrets.token_hex(8)


class ProjectStore:
    """Its folder is named by a hash, so that reading the disk gives nobody a visitor's cookie."""

    def __init__(self, token: str) -> None:
        self.folder = _all_shelves() / hashlib.sha256(token.encode()).hexdigest()[:32]

    @property
    def exists(self) -> bool:
        return os.path.isdir(self.folder)  # noqa: PTH112  Path's own raises where it may not look.

    def cards(self) -> list[Card]:
        """The latest first."""
        cards = []
        with contextlib.suppress(OSError):
            for path in self.folder.glob("*.zonify"):
                with contextlib.suppress(OSError):
                    cards.append(_card_of(path))
        return sorted(cards, key=lambda card: card.saved, reverse=True)

    def path(self, project_id: str) -> Path:
        return self.folder / f"{project_id}.zonify"

    def open(self, project_id: str) -> Project:
        return open_project(self.path(project_id))

    def save(self, project_id: str, name: str, project: Project) -> list[Card]:
        """Returns the projects that were deleted to make room. Raises OSError or InputError."""
        data, path = project_bytes(project), self.path(project_id)
        _check_room(len(data), instead_of=path)
        self._make_folder()
        card = Card(project_id, name, project.city.street_km, project.run_count)
        replace_files({path: data, path.with_suffix(".json"): json.dumps(asdict(card)).encode()})
        return self._trim(sparing=project_id)

    def rename(self, card: Card, name: str) -> None:
        text = json.dumps(asdict(replace(card, name=name)))
        replace_files({self.path(card.id).with_suffix(".json"): text.encode()})

    def delete(self, project_id: str) -> None:
        for suffix in (".zonify", ".json"):
            self.path(project_id).with_suffix(suffix).unlink(missing_ok=True)

    def bookmark(self) -> dict[str, Any]:
        return _read_json(self.folder / BOOKMARK)

    def set_bookmark(self, **values: str | None) -> None:
        if self.exists and values != self.bookmark():
            replace_files({self.folder / BOOKMARK: json.dumps(values).encode()})

    def touch(self) -> None:
        """Note a visit, from which the days that the folder is kept are counted."""
        with contextlib.suppress(OSError):
            os.utime(self.folder)

    def _make_folder(self) -> None:
        self.folder.parent.mkdir(OWNER_ONLY, parents=True, exist_ok=True)
        self.folder.mkdir(OWNER_ONLY, exist_ok=True)

    def _trim(self, sparing: str) -> list[Card]:
        """Projects with no plan go first, and then the oldest."""
        kept = sorted(self.cards(), key=lambda c: (c.id == sparing, c.runs > 0, c.saved))
        deleted = []
        while len(kept) > 1 and (
            len(kept) > limit("KEPT_PROJECTS")
            or sum(card.size for card in kept) > limit("KEPT_MB") * MEGABYTE
        ):
            deleted.append(kept.pop(0))
            self.delete(deleted[-1].id)
        return deleted


def clear_out(now: float) -> None:
    """Delete the shelves of visitors who stayed away, and the drafts of saves that were killed."""
    for folder in _found("*/"):
        with contextlib.suppress(OSError):
            is_expired = now - folder.stat().st_mtime > limit("KEPT_DAYS") * SECONDS_A_DAY
            for path in folder.iterdir():
                is_stale = now - path.stat().st_mtime > ABANDONED_DRAFT_SECONDS
                if is_expired or (path.suffix == DRAFT_SUFFIX and is_stale):
                    path.unlink()
            if is_expired:
                folder.rmdir()


def _all_shelves() -> Path:
    return data_folder() / "visitors"


def _found(pattern: str) -> list[Path]:
    try:
        return list(_all_shelves().glob(pattern))
    except OSError:
        return []


def _check_room(size: int, instead_of: Path) -> None:
    """One visitor's work is never deleted to make room for another's."""
    for path in _found("*/*.zonify"):
        with contextlib.suppress(OSError):
            size += path.stat().st_size * (path != instead_of)
    if size > limit("DATA_MB") * MEGABYTE:
        raise InputError(
            "saved projects have reached the limit of {limit} MB", limit=limit("DATA_MB")
        )


def _card_of(path: Path) -> Card:
    """A kill between a project's file and its card must not hide the project."""
    known, status = _read_json(path.with_suffix(".json")), path.stat()
    return Card(
        id=path.stem,
        name=known.get("name", "zonify"),
        street_km=known.get("street_km", 0.0),
        runs=known.get("runs", 1),
        saved=status.st_mtime,
        size=status.st_size,
    )


def _read_json(path: Path) -> dict[str, Any]:
    try:
        return dict(json.loads(path.read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}
