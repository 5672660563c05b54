"""Bring the document of an older project file up to the present format, one step at a time."""

from collections.abc import Callable
from typing import Any

from zonify.errors import InputError

# The JSON of a project file, with its arrays, shapes and messages already decoded.
Document = dict[str, Any]

VERSION = 1
# STEPS[n] takes a document of format n, and returns one of format n + 1.
STEPS: dict[int, Callable[[Document], Document]] = {}


def check_not_newer(version: int, file_name: str) -> None:
    if version > VERSION:
        raise InputError(
            "“{name}” was saved by a newer zonify (format {version}); update to open it.",
            name=file_name,
            version=version,
        )


def migrated(document: Document) -> Document:
    for version in range(document["version"], VERSION):
        document = STEPS[version](document) | {"version": version + 1}
    return document
