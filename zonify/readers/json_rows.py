"""Rows in JSON that is no GIS format: a list of records, wherever it is kept, or pairs."""

import json
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from zonify.readers.cell_shapes import with_shapes_from_cells
from zonify.readers.table import Table, table_of_features

Document = dict[str, Any]
DEEPEST_KEY = 4
KEY, VALUE = "key", "value"  # The headers of an object that is read as pairs.


def is_geometry(item: Document) -> bool:
    return "type" in item and ("coordinates" in item or "geometries" in item)


def is_records(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(v, dict) for v in value)


def table_of_records(name: str, records: list[Document]) -> Table:
    table = table_of_features(name, [(None, _flattened(record)) for record in records], None)
    return with_shapes_from_cells(replace(table, shapes=None))


def nested(document: Document, path: tuple[str, ...] = ()) -> Iterator[tuple[str, Any]]:
    """Each list of records and each GIS layer, with the keys that lead to it."""
    if records := _under_headers(document):
        yield ".".join(path), records
        return
    for key, value in document.items():
        is_object = isinstance(value, dict)
        if is_records(value) or (is_object and is_records(value.get("features"))):
            yield ".".join((*path, key)), value
        elif is_object and len(path) < DEEPEST_KEY:
            yield from nested(value, (*path, key))


def pairs_in(document: Document) -> list[Document]:
    """The rows of {"Oak St": "A"}, {"A": ["Oak St"]} or {"Oak St": {"zone": "A"}}."""
    values = list(document.values())
    if len(values) == 1 and isinstance(values[0], dict):
        return pairs_in(values[0])
    if len(values) > 1 and all(isinstance(value, dict) for value in values):
        return [{KEY: key} | value for key, value in document.items()]
    lists = [value if isinstance(value, list) else [value] for value in values]
    if len(values) < 2 or any(isinstance(item, dict | list) for each in lists for item in each):
        return []
    return [{KEY: key, VALUE: v} for key, each in zip(document, lists, strict=True) for v in each]


def _under_headers(document: Document) -> list[Document]:
    """Rows that are lists, with their headers apart, as Socrata, CKAN and pandas write them."""
    rows = next((document[key] for key in ("data", "rows", "records") if key in document), None)
    meta = document.get("meta")
    view = meta.get("view") if isinstance(meta, dict) else None
    holder = view if isinstance(view, dict) else document
    columns = holder.get("columns") or holder.get("fields")
    if not (isinstance(columns, list) and isinstance(rows, list)):
        return []
    headers = [str(c.get("name") or c.get("id") if isinstance(c, dict) else c) for c in columns]
    return [
        dict(zip(headers, row, strict=False)) if isinstance(row, list) else row
        for row in rows
        if isinstance(row, list | dict)
    ]


def _flattened(record: Document, prefix: str = "") -> Document:
    """A nested object becomes several columns, and a list or a geometry one cell of JSON."""
    cells: Document = {}
    for key, value in record.items():
        if isinstance(value, dict) and not is_geometry(value):
            cells |= _flattened(value, f"{prefix}{key} ")
        elif isinstance(value, dict | list):
            cells[prefix + key] = json.dumps(value, ensure_ascii=False)
        else:
            cells[prefix + key] = value
    return cells
