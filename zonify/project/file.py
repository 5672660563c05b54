"""The project file: a zip of one JSON document and plain NumPy arrays (docs/project-file.md)."""

import json
import os
from pathlib import Path

from zonify.errors import InputError
from zonify.project.archive import DOCUMENT, packed, unpacking
from zonify.project.from_document import project_from
from zonify.project.migrations import check_not_newer, migrated
from zonify.project.model import Project
from zonify.project.to_document import document_of
from zonify.readers.files import MEGABYTE, File, Source, read_file, reading
from zonify.support.atomic import write_files
from zonify.support.limits import limit

PLANS_SHARE = 0.75  # Of a project's limit; the rest is room for its city and its files.


def save_project(project: Project, path: str | os.PathLike[str]) -> None:
    """Write a project file, which every later zonify opens.

    Args:
        project: Such as `Project(city, (Run((plan,)),))`.
        path: By custom, ending in .zonify.

    Raises:
        InputError: The plans are of different cities or too many, or the file cannot be written. A
            file that was there stays as it was.
    """
    write_files({Path(path): project_bytes(project)})


def open_project(source: Source) -> Project:
    """Read a project file of this or any earlier format.

    Args:
        source: A path, bytes or an open binary file.

    Returns:
        The project, with its city, runs and settings.

    Raises:
        InputError: The file is no project, is damaged, or was saved by a newer zonify.
    """
    file = read_file(source)
    if not is_project(file):
        raise InputError("“{name}” is not a zonify project; choose a .zonify file.", name=file.name)
    with reading(file), unpacking(file) as unpacker:
        # A newer format may hold objects that cannot be decoded, so its number is read first.
        check_not_newer(json.loads(unpacker.text)["version"], file.name)
        return project_from(migrated(unpacker.document()), unpacker.spend)


def is_project(file: File) -> bool:
    name = DOCUMENT.encode()
    return file.data.startswith(b"PK") and (name in file.data[:100] or name in file.data[-500_000:])


def project_bytes(project: Project) -> bytes:
    """What is written can be opened again under the same limits."""
    check_size(project)
    data = packed(document_of(project))
    if len(data) > limit("FILE_MB") * MEGABYTE:
        raise _too_large("FILE_MB")
    return data


def check_size(project: Project) -> None:
    plans = project.every_plan
    arrays = [a for p in plans for a in (p.labels, p.owners, p.first_labels, p.city.waste.load)]
    arrays += [a for p in plans if p.stages for a in (p.stages.merged, p.stages.polygons.items)]
    if sum({id(array): array.nbytes for array in arrays}.values()) > (
        PLANS_SHARE * limit("PROJECT_MB") * MEGABYTE
    ):
        raise _too_large("PROJECT_MB")


def _too_large(limit_name: str) -> InputError:
    return InputError(
        "The project would pass its limit of {limit} MB; clear the list on the Explore page.",
        limit=limit(limit_name),
    )
