"""Bring the document of an older project file up to the present format, one step at a time."""

from collections.abc import Callable

from zonify.errors import InputError
from zonify.project.archive import Document
from zonify.project.format_1 import from_format_1
from zonify.project.format_2 import from_format_2

VERSION = 3


# STEPS[n] takes a document of format n, and returns one of format n + 1.
STEPS: dict[int, Callable[[Document], Document]] = {1: from_format_1, 2: from_format_2}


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
