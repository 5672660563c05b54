"""GeoJSON, TopoJSON, Esri JSON, and plain JSON with rows in it. No address in one is followed."""

import contextlib
import json
from dataclasses import replace
from functools import reduce
from typing import Any

import numpy as np
import shapely
from pyproj import CRS
from pyproj.exceptions import ProjError

from zonify.errors import InputError
from zonify.numeric.arrays import Floats
from zonify.readers.cell_shapes import pair_column
from zonify.readers.crs import named_crs
from zonify.readers.files import File
from zonify.readers.json_rows import (
    Document,
    is_geometry,
    is_records,
    nested,
    pairs_in,
    table_of_records,
)
from zonify.readers.table import Table, table_of_features
from zonify.readers.text import decode
from zonify.support.limits import limit
from zonify.text.names import one_line

CREDIT_KEYS = ("attribution", "copyrightText", "copyright")
# Esri's own number for Web Mercator.
ESRI_CODES = {102100: 3857, 102113: 3857}
FEWEST_RING_POINTS = 4


def read_json(file: File, encoding: str | None) -> list[Table]:
    text, findings = decode(file, encoding)
    document = _parsed(text)
    tables = _layers(file.name, document) or _within(file.name, document)
    stated = (document.get(key) for key in CREDIT_KEYS if isinstance(document, dict))
    credit = next((one_line(text) for text in stated if isinstance(text, str)), "")
    return [replace(table, findings=table.findings + findings, credit=credit) for table in tables]


def _parsed(text: str) -> Any:
    """One value, or a list of those that are written one to a line."""
    try:
        return json.loads(text, strict=False)
    except json.JSONDecodeError as error:
        if error.msg != "Extra data":
            raise
    lines = [line.strip("\x1a\0 \r") for line in text.split("\n")]
    if not lines[0].endswith("}") or sum(map(bool, lines)) == 1:
        return json.loads(text.rstrip("\x1a\0 \r\n"), strict=False)
    return [json.loads(line, strict=False) for line in lines if line]


def _layers(name: str, document: Any) -> list[Table]:
    if isinstance(document, list):
        if not is_records(document):
            raise _not_geojson(name)
        if all(item.get("type") == "Feature" for item in document):
            return [_geojson(name, {"features": document})]
        return [table_of_records(name, document)]
    if document.get("type") == "Topology":
        return _topojson(name, document)
    if _is_esri(document):
        return [_esri(name, document)]
    if "features" in document or "geometry" in document or is_geometry(document):
        return [_geojson(name, document)]
    return []


def _within(name: str, document: Document) -> list[Table]:
    """The rows under its keys. Those that say where they are hide the lists of other things."""
    tables = [
        replace(table, layer=key)
        for key, rows in nested(document)
        for table in _layers(f"{name}: {key}" if key else name, rows)
    ]
    placed = [t for t in tables if t.shapes is not None or pair_column(t) or t.find("x")]
    placed += [t for t in tables if t not in placed and t.find("street")]
    if tables:
        return placed or tables
    if records := pairs_in(document):
        return [table_of_records(name, records)]
    raise _not_geojson(name)


def _geojson_shape(item: Document) -> shapely.Geometry | None:
    geometry = item if is_geometry(item) else item.get("geometry")
    return shapely.geometry.shape(geometry) if geometry else None


def _not_geojson(name: str) -> InputError:
    return InputError("“{name}” is JSON but not GeoJSON; export it as GeoJSON.", name=name)


def _geojson(name: str, document: Document) -> Table:
    _refuse_partial(name, document.get("properties") or document)
    items = document.get("features", [document])
    features = [(_geojson_shape(item), item.get("properties") or {}) for item in items]
    return table_of_features(name, features, _stated_crs(document))


def _stated_crs(document: Document) -> CRS | None:
    stated = (document.get("crs") or {}).get("properties", {}).get("name")
    return named_crs(stated) if stated else None


def _refuse_partial(name: str, document: Document) -> None:
    if document.get("exceededTransferLimit"):
        raise InputError(
            "“{name}” holds only the first rows of its layer, as the server limits them; "
            "download the whole layer.",
            name=name,
        )


def _is_esri(document: Document) -> bool:
    features = document.get("features") or [{}]
    return "geometryType" in document or "attributes" in features[0]


def _esri(name: str, document: Document) -> Table:
    _refuse_partial(name, document)
    geometries = [item.get("geometry") or {} for item in document["features"]]
    features = [
        (_esri_shape(geometry), item.get("attributes") or {})
        for geometry, item in zip(geometries, document["features"], strict=True)
    ]
    system: Document = next(
        filter(None, (each.get("spatialReference") for each in [document, *geometries])), {}
    )
    code = system.get("latestWkid") or system.get("wkid")
    return table_of_features(name, features, _esri_crs(int(code)) if code else None)


def _esri_crs(code: int) -> CRS | None:
    """None for a number that PROJ does not know: the user is then asked."""
    for authority in ("EPSG", "ESRI"):
        with contextlib.suppress(ProjError):
            return CRS.from_authority(authority, ESRI_CODES.get(code, code))
    return None


def _esri_shape(geometry: Document) -> shapely.Geometry | None:
    def flat(points: list[list[float]]) -> list[list[float]]:
        return [point[:2] for point in points]

    if isinstance(geometry.get("x"), int | float):
        return shapely.Point(geometry["x"], geometry["y"])
    if geometry.get("points"):
        return shapely.MultiPoint(flat(geometry["points"]))
    if geometry.get("paths"):
        return shapely.MultiLineString([flat(path) for path in geometry["paths"]])
    rings = [flat(ring) for ring in geometry.get("rings") or [] if len(ring) >= FEWEST_RING_POINTS]
    # Shells and holes come in one list, and not every writer winds them as it should.
    areas = shapely.make_valid([shapely.Polygon(ring) for ring in rings], method="structure")
    return reduce(shapely.symmetric_difference, areas) if rings else None


def _topojson(name: str, document: Document) -> list[Table]:
    topology = _Topology(document)
    layers = document["objects"]
    return [
        replace(
            table_of_features(
                f"{name}: {title}" if len(layers) > 1 else name,
                [
                    (topology.shape(item), item.get("properties") or {"id": item.get("id")})
                    for item in layer.get("geometries", [layer])
                ],
                _stated_crs(document),
            ),
            layer=title,
        )
        for title, layer in layers.items()
    ]


class _Topology:
    """Lines are stored once, as arcs. With a transform they are whole-number steps on a grid."""

    def __init__(self, document: Document) -> None:
        transform = document.get("transform")
        self.scale = transform["scale"] if transform else [1, 1]
        self.shift = transform["translate"] if transform else [0, 0]
        arcs = [np.array([point[:2] for point in arc], float) for arc in document.get("arcs", [])]
        self.arcs = [self._placed(arc.cumsum(axis=0) if transform else arc) for arc in arcs]
        self.room = limit("NODES")  # A small file can name one long arc very many times.

    def shape(self, item: Document) -> shapely.Geometry | None:
        kind = item.get("type")
        if kind == "GeometryCollection":
            return shapely.GeometryCollection([self.shape(part) for part in item["geometries"]])
        if kind in ("Point", "MultiPoint"):
            coordinates = self._placed(np.array(item["coordinates"], float)[..., :2]).tolist()
        elif kind:
            coordinates = self._lines(item["arcs"])
        else:
            return None
        return shapely.geometry.shape({"type": kind, "coordinates": coordinates})

    def _placed(self, points: Floats) -> Floats:
        return points * self.scale + self.shift

    def _lines(self, arcs: list[Any]) -> list[Any]:
        if not arcs or isinstance(arcs[0], list):
            return [self._lines(inner) for inner in arcs]
        # Arc -1 is arc 0 backwards, -2 is arc 1 backwards, and so on.
        runs = [self.arcs[arc] if arc >= 0 else self.arcs[-1 - arc][::-1] for arc in arcs]
        self.room -= sum(len(run) for run in runs)
        if self.room < 0:
            raise MemoryError
        return np.vstack([runs[0], *(run[1:] for run in runs[1:])]).tolist()
