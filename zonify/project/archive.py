"""The zip that holds a project: one JSON document, and the arrays and files that it names."""

import gzip
import io
import json
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
import shapely

from zonify.errors import InputError
from zonify.findings.kinds import KINDS
from zonify.findings.model import Finding
from zonify.numeric.arrays import Array, Ragged
from zonify.numeric.text_column import TextColumn
from zonify.readers.files import MEGABYTE, File, read_at_most
from zonify.support.limits import limit
from zonify.text.messages import Message

# The JSON of a project file, with its arrays, shapes, messages and findings already decoded.
Document = dict[str, Any]
DOCUMENT = "zonify-project.json"
QUICK_COMPRESSION = 1  # The app saves after every change.
STORED_TYPES: dict[str, Any] = {"i": np.int64, "f": np.float64, "b": np.bool_}
_gzipped: WeakKeyDictionary[File, bytes] = WeakKeyDictionary()


def packed(document: dict[str, Any]) -> bytes:
    members: dict[int, tuple[str, Array | File]] = {}
    text = json.dumps(_encoded(document, members))
    output = io.BytesIO()
    with zipfile.ZipFile(
        output, "w", zipfile.ZIP_DEFLATED, compresslevel=QUICK_COMPRESSION
    ) as archive:
        archive.writestr(DOCUMENT, text)
        for name, member in members.values():
            if isinstance(member, File):
                archive.writestr(name, gzipped(member), zipfile.ZIP_STORED)
                continue
            with archive.open(name, "w") as stream:
                np.save(stream, member, allow_pickle=False)
    return output.getvalue()


def gzipped(file: File) -> bytes:
    """A user's file is compressed once, however often its project is saved."""
    if file not in _gzipped:
        _gzipped[file] = gzip.compress(file.data, QUICK_COMPRESSION, mtime=0)
    return _gzipped[file]


def _encoded(value: Any, members: dict[int, tuple[str, Array | File]]) -> Any:
    if isinstance(value, Message):
        forms = {"$message": value.template} | ({"plural": value.plural} if value.plural else {})
        return forms | {"values": _encoded(value.values, members)}
    if isinstance(value, Finding):
        facts = {"values": dict(value.values), "zones": value.zones, "place": value.place}
        return {"$finding": value.code, **_encoded(facts, members)}
    if isinstance(value, Ragged):
        return {"$rows": _encoded(list(value), members)}
    if isinstance(value, TextColumn):
        return {"$texts": list(value.distinct), "position": _encoded(value.position, members)}
    if isinstance(value, np.ndarray):
        return {"$array": members.setdefault(id(value), (f"arrays/{len(members)}.npy", value))[0]}
    if isinstance(value, File):
        member = members.setdefault(id(value), (f"files/{len(members)}.gz", value))[0]
        return {"$file": member, "name": value.name}
    if isinstance(value, shapely.Geometry):
        return {"$shape": shapely.to_wkb(value, hex=True)}
    if isinstance(value, dict) and any(key.startswith("$") for key in value):
        return {"$pairs": _encoded(list(value.items()), members)}  # Keys may be the user's text.
    if isinstance(value, dict):
        return {key: _encoded(item, members) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_encoded(item, members) for item in value]
    return value.item() if isinstance(value, np.generic) else value


class Unpacker:
    """Reads only the members that the document names, each once, and within the limits.

    A project may have any number of members, as format 1 has two for each step of undo.
    """

    def __init__(self, archive: zipfile.ZipFile, name: str) -> None:
        self._archive, self._name = archive, name
        self._room = limit("PROJECT_MB") * MEGABYTE
        self._arrays: dict[str, Array] = {}
        self.text = self._read(DOCUMENT)

    def document(self) -> dict[str, Any]:
        return json.loads(self.text, object_hook=self._decoded)

    def spend(self, size: int) -> None:
        self._room -= size
        if self._room < 0:
            raise InputError(
                "“{name}” needs more than {limit} MB of memory; set ZONIFY_MAX_PROJECT_MB higher.",
                name=self._name,
                limit=limit("PROJECT_MB"),
            )

    def _decoded(self, entry: dict[str, Any]) -> Any:
        if "$message" in entry:
            return Message(entry["$message"], entry.get("plural"), **entry["values"])
        if "$finding" in entry:
            zones, place = tuple(map(int, entry["zones"])), _tuples(entry["place"])
            return Finding(KINDS[entry["$finding"]], dict(entry["values"]), zones, place)
        if "$rows" in entry:
            return Ragged(*entry["$rows"])
        if "$texts" in entry:
            return TextColumn(tuple(entry["$texts"]), entry["position"])
        if "$array" in entry:
            return self._array(entry["$array"])
        if "$file" in entry:
            return File(str(entry["name"]), self._read(entry["$file"], is_gzipped=True))
        if "$pairs" in entry:
            return dict(_tuples(entry["$pairs"]))
        if "$shape" in entry:
            return shapely.from_wkb(entry["$shape"])
        return {key: _tuples(value) for key, value in entry.items()}

    def _array(self, member: str) -> Array:
        if member not in self._arrays:
            array = np.load(io.BytesIO(self._read(member)), allow_pickle=False)
            self._arrays[member] = np.ascontiguousarray(array, STORED_TYPES[array.dtype.kind])
            self.spend(self._arrays[member].nbytes - array.nbytes)
        return self._arrays[member]

    def _read(self, member: str, is_gzipped: bool = False) -> bytes:
        with self._archive.open(member) as stream:
            source: Any = gzip.open(stream) if is_gzipped else stream  # noqa: SIM115
            data = read_at_most(source, limit("UNPACKED_MB") * MEGABYTE, self._name)
        self.spend(len(data))
        return data


@contextmanager
def unpacking(file: File) -> Iterator[Unpacker]:
    with zipfile.ZipFile(io.BytesIO(file.data)) as archive:
        yield Unpacker(archive, file.name)


def _tuples(value: Any) -> Any:
    return tuple(_tuples(item) for item in value) if isinstance(value, list) else value
