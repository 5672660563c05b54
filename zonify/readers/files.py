"""Get the bytes of a user's file, unpacked and within the limits."""

import bz2
import gzip
import io
import os
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from typing import IO, Any

from zonify.errors import InputError, ZonifyError
from zonify.support.limits import limit

MEGABYTE = 1_000_000
DEEPEST_NESTING = 3
MOST_MEMBERS = 2_000
ENCRYPTED_FLAG = 0x1


@dataclass(frozen=True)
class File:
    """A file's content. The name is for messages: the format is told from the content."""

    name: str
    data: bytes
    archive: str = field(default="", compare=False)  # The name of the zip that held it.


Source = str | os.PathLike[str] | bytes | IO[bytes] | File


def read_file(source: Source) -> File:
    most = limit("FILE_MB") * MEGABYTE
    if isinstance(source, File):
        file = source
    elif isinstance(source, bytes):
        file = File("upload", source)
    elif isinstance(source, str | os.PathLike):
        file = _read_path(Path(source), most)
    else:
        file = File(Path(str(getattr(source, "name", "upload"))).name, source.read(most + 1))
    _check_size(file.name, len(file.data), most)
    if not file.data or file.data.isspace():
        raise InputError("“{name}” is empty; export or download it again.", name=file.name)
    return file


def unpack(file: File, depth: int = 0) -> list[File]:
    """Return the files inside a gz, bz2 or zip, or else the file itself."""
    if (
        not file.data.startswith((b"\x1f\x8b", b"BZh", b"PK\x03\x04"))
        or is_workbook(file)
        or is_open_document(file)
    ):
        return [file]
    if depth == DEEPEST_NESTING:
        raise InputError("“{name}” holds archives within archives; unpack it.", name=file.name)
    room = limit("UNPACKED_MB") * MEGABYTE
    with reading(file):
        if file.data.startswith(b"PK"):
            return [m for m in zip_members(file) if m.data] or [File(file.name, b"")]
        opener: Any = gzip.open if file.data.startswith(b"\x1f\x8b") else bz2.open
        with opener(io.BytesIO(file.data)) as stream:
            inner = File(file.name, read_at_most(stream, room, file.name))
    return unpack(inner, depth + 1)


def zip_members(file: File) -> list[File]:
    room = limit("UNPACKED_MB") * MEGABYTE
    members = []
    with zipfile.ZipFile(io.BytesIO(file.data)) as archive:
        entries = archive.infolist()
        if sum(entry.file_size for entry in entries) > room:
            raise _unpacks_too_large(file.name)
        if len(entries) > MOST_MEMBERS:
            raise InputError(
                "“{name}” holds over {limit} files; zip only those of one map or table.",
                name=file.name,
                limit=MOST_MEMBERS,
            )
        for entry in entries:
            path = PurePosixPath(entry.filename)
            if entry.is_dir() or "__MACOSX" in path.parts or path.name.startswith("."):
                continue
            if entry.flag_bits & ENCRYPTED_FLAG:
                raise InputError("“{name}” has a password; zip it without one.", name=file.name)
            with archive.open(entry) as stream:
                data = read_at_most(stream, room, file.name)
            if data.startswith((b"\x1f\x8b\x08", b"BZh9")):
                data = unpack(File(file.name, data), DEEPEST_NESTING - 1)[0].data
            room -= len(data)
            members.append(File(entry.filename, data, file.name))
    return members


def is_workbook(file: File) -> bool:
    return file.data.startswith(b"PK") and b"xl/workbook.xml" in file.data[-200_000:]


def is_open_document(file: File) -> bool:
    return file.data.startswith(b"PK") and b"opendocument.spreadsheet" in file.data[:200]


def bundled(files: Sequence[File]) -> File:
    """Several files as one archive, as when the parts of a shapefile are chosen together."""
    if len(files) == 1:
        return files[0]
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, data in {file.name: file.data for file in files}.items():
            archive.writestr(name, data)
    main = next((file for file in files if file.name.lower().endswith(".shp")), files[0])
    return File(main.name, packed.getvalue())


@contextmanager
def reading(file: File) -> Iterator[None]:
    """Turn whatever a parser raises on a damaged file into one clear error."""
    try:
        yield
    except ZonifyError:
        raise
    except MemoryError:
        raise InputError(
            "“{name}” does not fit in this computer's memory; use a smaller file.", name=file.name
        ) from None
    except Exception as error:
        raise InputError(
            "“{name}” is damaged or cut short ({detail}); export or download it again.",
            name=file.name,
            detail=" ".join(str(error).split())[:120] or type(error).__name__,
        ) from error


def _read_path(path: Path, most: int) -> File:
    try:
        if path.is_dir() and (parts := sorted(path.glob("*.gdbtabl*"))):  # A File Geodatabase.
            _check_size(path.name, sum(part.stat().st_size for part in parts), most)
            packed = bundled([File(f"{path.name}/{p.name}", p.read_bytes()) for p in parts])
            return File(path.name, packed.data)
        _check_size(path.name, path.stat().st_size, most)
        with path.open("rb") as stream:
            return File(path.name, stream.read(most + 1))
    except OSError as error:
        raise InputError(
            "“{name}” cannot be opened ({detail}); check the file's name and folder.",
            name=str(path),
            detail=error.strerror,
        ) from None


def _check_size(name: str, size: int, most: int) -> None:
    if size > most:
        raise InputError(
            "“{name}” is over the limit of {limit} MB; cut it down to the city, or compress it.",
            name=name,
            limit=most // MEGABYTE,
        )


def read_at_most(stream: IO[bytes], room: int, name: str) -> bytes:
    unpacked = io.BytesIO()
    while chunk := stream.read(4 * MEGABYTE):
        if unpacked.tell() + len(chunk) > room:
            raise _unpacks_too_large(name)
        unpacked.write(chunk)
    return unpacked.getvalue()


def _unpacks_too_large(name: str) -> InputError:
    return InputError(
        "“{name}” unpacks to more than {limit} MB; cut it down to the city.",
        name=name,
        limit=limit("UNPACKED_MB"),
    )
